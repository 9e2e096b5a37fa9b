"""Measures of `classify` beyond accuracy: thin features, calibration and its own estimate."""

from __future__ import annotations

import json
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from statistics import mean
from typing import Any

import numpy as np
from osgeo import gdal
from scipy import ndimage

from benchmarks.scoring import Score, read_classes, score, scored_pixels

LAUNCHER = Path(__file__).resolve().parents[1] / "scripts" / "landquilt"
THIN_SQUARE = 7
BINS = 10
# With fewer thin pixels than this share, their accuracy says nothing.
FEWEST_THIN = 0.05


@dataclass(frozen=True)
class Outcome:
    """One run on one scene. Thin accuracy and calibration error are percentages."""

    score: Score
    thin: float | None
    calibration_error: float
    results: dict[str, Any]


def classify(scene: Path, training: Path, output: Path, *flags: Any) -> dict[str, Any]:
    """Runs `classify`, and returns its results."""
    command = [LAUNCHER, "classify", "--json", "--input", scene / "image.tif", "--output", output]
    command += ["--training-raster", training, *flags]
    process = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    if process.returncode != 0:
        sys.exit(f"classify failed on {scene.name}:\n{process.stderr}")
    return dict(json.loads(process.stdout))


def thin_features(reference: np.ndarray) -> np.ndarray:
    """The reference's pixels that no 7 x 7 square free of other classes covers."""
    thin = np.zeros(reference.shape, bool)
    for code in np.unique(reference[reference > 0]):
        free = ndimage.minimum_filter((reference == code) | (reference == 0), THIN_SQUARE)
        thin |= (reference == code) & ~ndimage.maximum_filter(free, THIN_SQUARE)
    return thin


def calibration_error(confidence: np.ndarray, right: np.ndarray) -> float:
    """The gap between confidence and accuracy in ten equal bins, weighted by their pixels."""
    bins = np.minimum(BINS - 1, (confidence * BINS).astype(int))
    return 100 * float(np.abs(np.bincount(bins, confidence - right)).sum()) / len(right)


def measure(scene: Path, maps: Path, name: str, *flags: Any) -> Outcome:
    output, confidence_file = (
        maps / f"{scene.name}-{name}{end}.tif" for end in ("", "-confidence")
    )
    results = classify(
        scene, scene / "training.tif", output, "--confidence", confidence_file, *flags
    )
    classes, training, reference = map(
        read_classes, (output, scene / "training.tif", scene / "reference.tif")
    )
    scored = scored_pixels(training, reference)
    right, thin = (classes == reference)[scored], thin_features(reference)[scored]
    confidence = np.nan_to_num(gdal.Open(str(confidence_file)).ReadAsArray()[scored])
    return Outcome(
        score(classes, training, reference),
        100 * float(right[thin].mean()) if thin.mean() >= FEWEST_THIN else None,
        calibration_error(confidence, right),
        results,
    )


def _mean_score(outcomes: list[Outcome]) -> str:
    scores = [outcome.score for outcome in outcomes]
    return f"{mean(s.accuracy for s in scores):.1f} / {mean(s.f1 for s in scores):.1f}"


def calibration_rows(scenes: list[Path], maps: Path) -> Iterator[list[str]]:
    yield ["Scene", "Accuracy / F1 / regions", "Estimate", "Its interval", "Calibration error"]
    outcomes = []
    for scene in scenes:
        outcomes.append(outcome := measure(scene, maps, "default"))
        estimate, low, high = (
            100 * outcome.results[f"HELD_OUT_{key}"] for key in ("ACCURACY", "LOW", "HIGH")
        )
        cells = [f"{estimate:.1f}", f"{low:.0f} to {high:.0f}", f"{outcome.calibration_error:.1f}"]
        yield [f"`{scene.name}`", str(outcome.score), *cells]
    error = mean(outcome.calibration_error for outcome in outcomes)
    yield ["Mean", _mean_score(outcomes), "", "", f"{error:.1f}"]


def detail_rows(scenes: list[Path], maps: Path) -> Iterator[list[str]]:
    details = ["fine", "balanced", "broad"]
    yield ["Accuracy / thin features / regions", "Unset", *(f"`{each}`" for each in details)]
    for scene in scenes:
        default = measure(scene, maps, "default")
        if default.thin is not None:
            outcomes = [default, *(measure(scene, maps, d, "--detail", d) for d in details)]
            cells = [
                f"{o.score.accuracy:.1f} / {o.thin:.1f} / {o.score.regions:,}" for o in outcomes
            ]
            yield [f"`{scene.name}`", *cells]


def pretrained_rows(scenes: list[Path], maps: Path) -> Iterator[list[str]]:
    yield ["Accuracy / F1 / regions", "Default", "`PRETRAINED`"]
    defaults, pretrained = [], []
    for scene in scenes:
        defaults.append(measure(scene, maps, "default"))
        pretrained.append(measure(scene, maps, "pretrained", "--pretrained"))
        yield [f"`{scene.name}`", str(defaults[-1].score), str(pretrained[-1].score)]
    yield ["Mean", _mean_score(defaults), _mean_score(pretrained)]
