"""Compares regionmerge and pyramid with maxlikelihood where there is no reference map.

Half of each class's polygons train, and the other half score the map. A majority filter of the
plain map shows how far any cleaning swings on so few polygons.
Usage: python3 -m benchmarks.splits IMAGE POLYGONS CLASS_FIELD [--splits N] [--launcher FILE]
"""

from __future__ import annotations

import argparse
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from osgeo import gdal, ogr
from scipy import ndimage

from benchmarks.accuracy import table_row
from benchmarks.change import LAUNCHER, write_map
from benchmarks.scoring import Score, count_regions, read_classes, score

PLAIN = "`maxlikelihood`"
MAJORITY_SIDE = 5


def burn_polygons(path: Path, field: str, image: gdal.Dataset) -> tuple[np.ndarray, np.ndarray]:
    """Each pixel's polygon and each polygon's class, both numbered from 1; 0 is none."""
    source = ogr.Open(str(path))
    layer = source.GetLayer()
    grid = gdal.GetDriverByName("MEM").Create(
        "", image.RasterXSize, image.RasterYSize, eType=gdal.GDT_Int32
    )
    grid.SetGeoTransform(image.GetGeoTransform())
    grid.SetProjection(image.GetProjection())
    features = [(feature.GetFID(), feature[field]) for feature in layer]
    for number, (fid, _) in enumerate(features, 1):
        layer.SetAttributeFilter(f"FID = {fid}")
        gdal.RasterizeLayer(grid, [1], layer, burn_values=[number])
    codes = np.unique([value for _, value in features], return_inverse=True)[1] + 1
    return grid.ReadAsArray(), np.append(0, codes)


def training_half(classes: np.ndarray, order: np.ndarray) -> np.ndarray:
    """Whether each polygon trains: every other one of its class, in this order of polygons."""
    trains = np.zeros(len(classes), bool)
    for code in np.unique(classes):
        trains[order[classes[order] == code][::2]] = True
    return trains


def majority(classes: np.ndarray) -> np.ndarray:
    """The commonest class around each pixel. A tie goes to the pixel's own."""
    square = np.ones((MAJORITY_SIDE, MAJORITY_SIDE))
    masks = (classes == code for code in range(1, classes.max() + 1))
    votes = [ndimage.correlate(mask * 2, square, mode="constant") + mask for mask in masks]
    return np.where(classes > 0, np.argmax(votes, axis=0) + 1, 0)


def score_split(
    launcher: Path, image: Path, training: np.ndarray, test: np.ndarray
) -> dict[str, Score]:
    """The scores by method, with the regions counted in the whole map."""
    maps = {}
    with tempfile.TemporaryDirectory() as work:
        labels = write_map(Path(work, "training.tif"), training, gdal.Open(str(image)))
        for algorithm in "maxlikelihood", "regionmerge", "pyramid":
            output = Path(work, f"{algorithm}.tif")
            flags = ["--input", image, "--training-raster", labels, "--output", output]
            words = [str(word) for word in (launcher, algorithm, *flags)]
            run = subprocess.run(words, capture_output=True, text=True, check=False)
            if run.returncode:
                raise SystemExit(run.stderr)
            maps[f"`{algorithm}`"] = read_classes(output)
    maps[f"Majority of {MAJORITY_SIDE} × {MAJORITY_SIDE}"] = majority(maps[PLAIN])
    scores = {}
    for name, classes in maps.items():
        found = score(classes, training, test)
        scores[name] = Score(found.accuracy, found.f1, count_regions(classes, classes))
    return scores


def method_row(name: str, splits: list[dict[str, Score]]) -> str:
    accuracies = np.array([split[name].accuracy for split in splits])
    gains = accuracies - [split[PLAIN].accuracy for split in splits]
    regions = np.median([split[name].regions for split in splits])
    spread = [f"{gain:+.1f}" for gain in (gains.mean(), gains.min(), gains.max())]
    compared = [""] * 4 if name == PLAIN else [*spread, f"{sum(gains > 0)} / {sum(gains < 0)}"]
    means = [f"{accuracies[0]:.1f}", f"{accuracies.mean():.1f}"]
    return table_row([name, *means, *compared, f"{regions:,.0f}"])


def main() -> None:
    parser = argparse.ArgumentParser(description="Scores cleaned maps on held-out polygons.")
    parser.add_argument("image", type=Path)
    parser.add_argument("polygons", type=Path, help="training areas, two or more of each class")
    parser.add_argument("field", help="the field that holds their class")
    parser.add_argument("--splits", type=int, default=30, help="all but the first are random")
    parser.add_argument("--launcher", type=Path, default=LAUNCHER, help="of another build")
    arguments = parser.parse_args()
    image = gdal.Open(str(arguments.image))
    polygons, classes = burn_polygons(arguments.polygons, arguments.field, image)
    splits = []
    for seed in range(arguments.splits):
        order = np.arange(len(classes))
        if seed > 0:
            order = np.random.RandomState(seed).permutation(order)
        training = (classes * training_half(classes, order))[polygons]
        splits.append(score_split(arguments.launcher, arguments.image, training, classes[polygons]))
    print("Accuracy %, and its gain over `maxlikelihood` in points\n")
    header = ["Method", "Alternate polygons", "Mean", "Mean gain", "Worst", "Best"]
    header += ["Splits won / lost", "Median regions"]
    print(table_row(header))
    print(table_row(["---"] * len(header)))
    for name in splits[0]:
        print(method_row(name, splits))


if __name__ == "__main__":
    main()
