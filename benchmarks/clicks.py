"""Forty clicks: how much a user gains by labelling the suggested places, and how much by chance.

A scene takes part if it has first-clicks.tif, with five squares of each class. A click labels
such a square with the reference's class at its centre, cut to that class. Four rounds of ten
clicks follow, each after a new run.
"""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from statistics import mean

import numpy as np
from osgeo import gdal, gdal_array, ogr

from benchmarks.classify_measures import classify
from benchmarks.scoring import read_classes, score

ROUNDS = 4
CLICKS = 10
SEEDS = (1, 2, 3)
FIRST_CLICKS = "first-clicks.tif"


def square_radius(first_clicks: np.ndarray) -> int:
    """2 for squares of 5 pixels a side, and 7 for those of 15: whichever the first clicks had."""
    classes = len(np.unique(first_clicks[first_clicks > 0]))
    return 2 if np.count_nonzero(first_clicks) <= 5 * classes * 5**2 else 7


def click(training: np.ndarray, reference: np.ndarray, row: int, column: int, radius: int) -> None:
    square = np.s_[
        max(0, row - radius) : row + radius + 1, max(0, column - radius) : column + radius + 1
    ]
    if code := reference[row, column]:
        training[square][reference[square] == code] = code


def suggested_pixels(suggestions: Path, image: Path) -> list[tuple[int, int]]:
    """Rows and columns, best first."""
    to_pixel = gdal.InvGeoTransform(gdal.Open(str(image)).GetGeoTransform())
    file = ogr.Open(str(suggestions))
    points = sorted((f["rank"], f.GetGeometryRef().GetPoint_2D()) for f in file.GetLayer())
    pixels = (gdal.ApplyGeoTransform(to_pixel, *point) for _, point in points)
    return [(int(row), int(column)) for column, row in pixels]


def accuracy_after_clicks(scene: Path, maps: Path, seed: int | None, rounds: int = ROUNDS) -> float:
    """Clicks on the suggestions or, given a seed, at random. Unlabelled ground is passed over."""
    training, reference = read_classes(scene / FIRST_CLICKS), read_classes(scene / "reference.tif")
    radius = square_radius(training)
    drawn, output, suggestions = (maps / name for name in ("drawn.tif", "map.tif", "next.gpkg"))

    def run(*flags: str | Path) -> None:
        gdal_array.SaveArray(training, str(drawn), prototype=str(scene / FIRST_CLICKS))
        classify(scene, drawn, output, *flags)

    random = np.random.default_rng(seed)
    for _ in range(rounds):
        if seed is None:
            run("--suggestions", suggestions)
            places = suggested_pixels(suggestions, scene / "image.tif")
        else:
            places = random.choice(np.argwhere(reference > 0), CLICKS, replace=False).tolist()
        for row, column in [(r, c) for r, c in places if reference[r, c]][:CLICKS]:
            click(training, reference, row, column, radius)
    run()
    return score(read_classes(output), training, reference).accuracy


def click_rows(scenes: list[Path], maps: Path) -> Iterator[list[str]]:
    yield ["Accuracy", "First clicks", f"Forty at random (mean of {len(SEEDS)})", "Forty suggested"]
    table = []
    for scene in scenes:
        if (scene / FIRST_CLICKS).is_file():
            first = accuracy_after_clicks(scene, maps, None, rounds=0)
            by_chance = mean(accuracy_after_clicks(scene, maps, seed) for seed in SEEDS)
            table.append([first, by_chance, accuracy_after_clicks(scene, maps, None)])
            yield [f"`{scene.name}`", *(f"{value:.1f}" for value in table[-1])]
    yield ["Mean", *(f"{mean(column):.1f}" for column in zip(*table, strict=True))]
