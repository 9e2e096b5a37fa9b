"""The tasseled cap's relatives and SPICE, on the Raleigh scene."""

from pathlib import Path

import numpy as np

from .drawing import DATA, coloured, read, run, save, stretched

SCENE = DATA / "raleigh.tif"
TRAINING = {"training": f"{DATA / 'raleigh.gpkg'}|layername=training", "class_field": "class"}
RED_AND_INFRARED = {"x_band": 3, "y_band": 4}


def draw(work: Path) -> None:
    natural = stretched(read(SCENE)[[2, 1, 0]])
    _components(work, natural)
    _spice(work, natural)


def _components(work: Path, natural: np.ndarray) -> None:
    run("components", input=SCENE, count=3, output=work / "axes.tif")
    axes = read(work / "axes.tif")
    panels = {f"Principal component {n + 1}": stretched(axes[n : n + 1]) for n in range(3)}
    save("components.jpg", {"Five Landsat bands": natural, **panels}, 200)


def _spice(work: Path, natural: np.ndarray) -> None:
    plot, model, table = work / "plot.tif", work / "model.json", work / "table.tif"
    ranges = {"x_range": "15,175", "y_range": "0,160"}
    run("scatterplot", input=SCENE, **RED_AND_INFRARED, **ranges, output=plot)
    run("signatures", input=SCENE, bands="3,4", **TRAINING, output_model=model)
    run("partition", scatterplot=plot, model=model, output=table)
    run("lookup", input=SCENE, table=table, output=work / "map.tif")
    density = read(plot)[0, :, :, np.newaxis]
    lightness = 1 - density / density.max()
    panels = {
        "Scene": natural,
        "Infrared against red": np.repeat(255 * lightness, 3, 2).astype(np.uint8),
        "The plot, partitioned": np.where(
            density > 0, coloured(table), 255 - (255 - coloured(table)) // 4
        ),
        "The map that it gives": coloured(work / "map.tif"),
    }
    save("spice.jpg", panels, 210)
