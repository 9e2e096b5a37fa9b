"""The manual as HTML that works offline, built from docs/ by MkDocs."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
from pathlib import Path

from . import ROOT, TARGET, Entries

REQUIREMENTS = ROOT / "docs/requirements.txt"


def entries() -> Entries:
    site = TARGET / "manual"
    subprocess.run(
        [sys.executable, "-m", "mkdocs", "build", "--quiet", "--site-dir", site],
        cwd=ROOT,
        env={**os.environ, "PYTHONPATH": str(_installed_mkdocs())},
        check=True,
    )
    for file in sorted(site.rglob("*")):
        if file.is_file() and not file.name.startswith("sitemap"):
            yield f"manual/{file.relative_to(site).as_posix()}", file.read_bytes()


def _installed_mkdocs() -> Path:
    """A private copy for this Python, so that the build changes nothing on the system."""
    folder = TARGET / f"mkdocs-{sys.implementation.cache_tag}"
    installed = folder / REQUIREMENTS.name
    if not installed.exists() or installed.read_bytes() != REQUIREMENTS.read_bytes():
        shutil.rmtree(folder, ignore_errors=True)
        install = [sys.executable, "-m", "pip", "install", "--quiet", "--no-warn-conflicts"]
        subprocess.run([*install, "--target", str(folder), "-r", str(REQUIREMENTS)], check=True)
        shutil.copy(REQUIREMENTS, installed)
    return folder
