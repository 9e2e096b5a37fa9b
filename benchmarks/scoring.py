"""Scores a class map against a scene's reference.

A scene is a folder with image.tif, training.tif and reference.tif, in which 0 is no label.
Usage: python3 -m benchmarks.scoring SCENE_FOLDER MAP
"""

from __future__ import annotations

import argparse
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from osgeo import gdal
from scipy import ndimage

gdal.UseExceptions()

# Pixels this near to training are not scored, because they would flatter every method.
TRAINING_CLEARANCE = 2


@dataclass(frozen=True)
class Score:
    """Accuracy and F1 are percentages; F1 is the mean over the trained classes."""

    accuracy: float
    f1: float
    regions: int

    def __str__(self) -> str:
        return f"{self.accuracy:.1f} / {self.f1:.1f} / {self.regions:,}"


def read_classes(path: Path) -> np.ndarray:
    """The first band, with 0 for no-data."""
    dataset = gdal.Open(str(path))
    band = dataset.GetRasterBand(1)
    return np.where(band.GetMaskBand().ReadAsArray() > 0, band.ReadAsArray(), 0)


def count_regions(classes: np.ndarray, reference: np.ndarray) -> int:
    """The 4-connected regions of a map, where the reference has a label."""
    shown = np.where(reference > 0, classes, 0)
    return sum(ndimage.label(shown == code)[1] for code in np.unique(shown[shown > 0]))


def scored_pixels(training: np.ndarray, reference: np.ndarray) -> np.ndarray:
    near_training = ndimage.maximum_filter(training > 0, size=2 * TRAINING_CLEARANCE + 1)
    return (reference > 0) & ~near_training


def score(classes: np.ndarray, training: np.ndarray, reference: np.ndarray) -> Score:
    """A scored pixel that the map leaves unclassified counts as wrong."""
    scored = scored_pixels(training, reference)
    mapped, truth = classes[scored], reference[scored]
    f1 = [_f1(mapped == code, truth == code) for code in np.unique(training[training > 0])]
    return Score(
        accuracy=100 * float(np.mean(mapped == truth)),
        f1=100 * float(np.mean(f1)),
        regions=count_regions(classes, reference),
    )


def score_map(scene: Path, class_map: Path) -> Score:
    return score(
        read_classes(class_map),
        read_classes(scene / "training.tif"),
        read_classes(scene / "reference.tif"),
    )


def _f1(mapped: np.ndarray, truth: np.ndarray) -> float:
    return 2 * int(np.sum(mapped & truth)) / max(1, int(mapped.sum() + truth.sum()))


def main() -> None:
    parser = argparse.ArgumentParser(description="Prints accuracy % / mean F1 % / regions.")
    parser.add_argument("scene", type=Path, help="folder with training.tif and reference.tif")
    parser.add_argument("map", type=Path, help="class raster on the scene's grid")
    arguments = parser.parse_args()
    print(score_map(arguments.scene, arguments.map))


if __name__ == "__main__":
    main()
