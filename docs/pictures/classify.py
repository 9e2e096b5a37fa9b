"""The sample scene at each setting of DETAIL."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from .drawing import DATA, coloured, read, run, save, stretched

AROUND_THE_MOTORWAY = np.s_[90:290, 90:290]


def draw(work: Path) -> None:
    image = DATA / "raleigh.tif"
    training = {"training": f"{DATA / 'raleigh.gpkg'}|layername=training", "class_field": "class"}
    panels = {"Landsat 7, false colour": stretched(read(image)[[3, 2, 1]])}
    settings = {"DETAIL unset": {}, "fine": {"detail": "fine"}, "broad": {"detail": "broad"}}
    for caption, flags in settings.items():
        run("classify", input=image, output=work / "map.tif", **training, **flags)
        panels[caption] = coloured(work / "map.tif")
    save(
        "classify-detail.png", {name: rgb[AROUND_THE_MOTORWAY] for name, rgb in panels.items()}, 200
    )
