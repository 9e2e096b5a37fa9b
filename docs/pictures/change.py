"""Change between the simulated photo and a later, paler one in which some parcels differ."""

from pathlib import Path

import numpy as np

from .drawing import DATA, coloured, read, run, save, stretched, write

PHOTO = DATA / "simulated-photo.tif"
# The row and column of each changed disc, and its new tone: a field or a pond.
CHANGES = ((150, 120, 195), (420, 210, 195), (560, 90, 195), (300, 520, 45))


def draw(work: Path) -> None:
    random = np.random.default_rng(2)
    earlier = read(PHOTO)
    rows, columns = np.indices(earlier.shape[1:])
    later = earlier.copy()
    for row, column, tone in CHANGES:
        later[0, np.hypot(rows - row, 0.7 * (columns - column)) < 30] = tone
    later = 0.8 * later + 35 + random.normal(0, 6, later.shape)
    images = {"earlier_image": PHOTO, "later_image": write(work / "later.tif", later, PHOTO)}
    training = f"{DATA / 'simulated-photo.gpkg'}|layername=training"
    maps = {"input": work / "earlier-map.tif", "later": work / "later-map.tif"}
    for image, output in zip(images.values(), maps.values(), strict=True):
        run("classify", input=image, training=training, class_field="class", output=output)
    run("change", **maps, output=work / "plain.tif")
    run("change", **maps, **images, tolerance=2, minimum_area=0.01, output=work / "tested.tif")
    panels = {
        "Earlier": stretched(earlier),
        "Later": stretched(later, earlier),
        "Where the maps differ": coloured(work / "plain.tif"),
        "Change that stands": coloured(work / "tested.tif"),
    }
    save("change.jpg", panels, 220)
