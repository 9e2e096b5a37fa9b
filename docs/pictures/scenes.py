"""A composite of the Raleigh scene under three sets of simulated clouds."""

from pathlib import Path

import numpy as np
from scipy import ndimage

from .drawing import DATA, read, run, save, stretched, write

CLOUD_PERCENT = 22


def draw(work: Path) -> None:
    scene = read(DATA / "raleigh.tif")[[2, 1, 0]]
    random = np.random.default_rng(4)
    dates = []
    for number in range(3):
        thickness = ndimage.gaussian_filter(random.normal(size=scene.shape[1:]), 14)
        thickness += 0.06 * ndimage.gaussian_filter(random.normal(size=thickness.shape), 3)
        cloud = thickness > np.percentile(thickness, 100 - CLOUD_PERCENT)
        dates.append(
            write(work / f"{number}.tif", np.where(cloud, np.nan, scene), DATA / "raleigh.tif")
        )
    run("composite", input=dates[0], dates=dates[1:], output=work / "composite.tif")
    panels = {f"Date {number}": path for number, path in enumerate(dates, 1)}
    panels["Composite"] = work / "composite.tif"
    save(
        "composite.jpg", {name: stretched(read(path), scene) for name, path in panels.items()}, 200
    )
