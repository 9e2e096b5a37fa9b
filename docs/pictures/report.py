"""The top of a report, as a browser shows it. Needs Chromium."""

from __future__ import annotations

import os
import subprocess
from pathlib import Path

from PIL import Image

from .drawing import DATA, ROOT, run

OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]


def draw(work: Path) -> None:
    report, picture = work / "report.html", work / "report.png"
    training = f"{DATA}/raleigh.gpkg|layername=training"
    run(
        "classify",
        input=DATA / "raleigh.tif",
        training=training,
        class_field="class",
        output=work / "map.tif",
        report=report,
    )
    flags = ["--headless", "--disable-gpu", "--hide-scrollbars", "--window-size=760,640", *OFFLINE]
    # Chromium refuses to start as root with its sandbox.
    flags += ["--no-sandbox"] if os.geteuid() == 0 else []
    flags += [f"--user-data-dir={work / 'profile'}", f"--screenshot={picture}"]
    subprocess.run(["chromium", *flags, report.as_uri()], check=True, capture_output=True)
    Image.open(picture).convert("RGB").save(ROOT / "docs/images/report.jpg", quality=80)
