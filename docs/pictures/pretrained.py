"""The sample's simulated photo, mapped without and with the pretrained network."""

import subprocess
from pathlib import Path

from .drawing import DATA, ROOT, coloured, read, save, stretched


def draw(work: Path) -> None:
    photo, output = DATA / "simulated-photo.tif", work / "map.tif"
    command = [ROOT / "scripts/landquilt", "classify", "--input", photo, "--output", output]
    command += ["--training", f"{DATA / 'simulated-photo.gpkg'}|layername=training"]
    panels = {"Simulated photo": stretched(read(photo))}
    for caption, switches in (("Default", []), ("With the network", ["--pretrained"])):
        subprocess.run([*command, "--class-field", "class", *switches], check=True)
        panels[caption] = coloured(output)
    save("pretrained.jpg", panels, 280)
