"""Prints the Markdown table of every classifier's scores on the scored scenes.

Usage: python3 -m benchmarks.accuracy DATA_FOLDER [--scenes NAME ...] [--algorithms ID ...]
With --measures NAME ..., it prints further tables for `classify` instead.
"""

from __future__ import annotations

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import mean

from benchmarks.classify_measures import LAUNCHER, calibration_rows, detail_rows, pretrained_rows
from benchmarks.clicks import click_rows
from benchmarks.scoring import Score, count_regions, read_classes, score_map

ALGORITHMS = [
    "classify",
    "maxlikelihood",
    "regionmerge",
    "pyramid",
    "aerialphoto",
    "objectclassify",
]
MEASURES = {
    "calibration": calibration_rows,
    "detail": detail_rows,
    "pretrained": pretrained_rows,
    "clicks": click_rows,
}
SCENE_FILES = ["image.tif", "training.tif", "reference.tif"]
REFUSED = 2


def find_scenes(data: Path) -> dict[str, Path]:
    """The scenes in a folder, or in its subfolder `scored`, by name."""
    folder = data / "scored" if (data / "scored").is_dir() else data
    return {
        scene.name: scene
        for scene in sorted(folder.glob("*"))
        if all((scene / name).is_file() for name in SCENE_FILES)
    }


def segment(scene: Path, maps: Path) -> Path:
    """Segments for `objectclassify`, at the starting scale that `multiresolution` suggests."""
    output = maps / f"{scene.name}-segments.tif"
    command = [LAUNCHER, "multiresolution", "--input", scene / "image.tif", "--output", output]
    subprocess.run([*command, "--scale", "30", "--stretch"], capture_output=True, check=True)
    return output


def classify_and_score(algorithm: str, scene: Path, maps: Path) -> Score | None:
    """Runs an algorithm with its defaults. A scene that it refuses has no score."""
    output = maps / f"{scene.name}-{algorithm}.tif"
    command = [LAUNCHER, algorithm, "--input", scene / "image.tif", "--output", output]
    command += ["--training-raster", scene / "training.tif"]
    if algorithm == "objectclassify":
        command += ["--segments", segment(scene, maps)]
    process = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    if process.returncode == REFUSED:
        print(f"{algorithm} refused {scene.name}: {process.stderr.strip()}", file=sys.stderr)
        return None
    if process.returncode != 0:
        sys.exit(f"{algorithm} failed on {scene.name}:\n{process.stderr}")
    return score_map(scene, output)


def table_row(cells: list[str]) -> str:
    return "| " + " | ".join(cells) + " |"


def algorithm_row(algorithm: str, scores: list[Score | None]) -> str:
    """A mean over fewer scenes would not compare with the others, so it is left out."""
    found = [score for score in scores if score]
    overall = "–"
    if len(found) == len(scores):
        overall = f"{mean(s.accuracy for s in found):.1f} / {mean(s.f1 for s in found):.1f}"
    return table_row([f"`{algorithm}`", *(str(score or "no map") for score in scores), overall])


def print_table(scenes: list[Path], algorithms: list[str], maps: Path) -> None:
    references = (read_classes(scene / "reference.tif") for scene in scenes)
    regions = [f"{count_regions(reference, reference):,}" for reference in references]
    print("Overall accuracy % / mean F1 % / regions\n")
    print(table_row(["Algorithm", *(scene.name for scene in scenes), "Mean"]))
    print(table_row(["---"] * (len(scenes) + 2)))
    print(table_row(["Regions in the reference", *regions, ""]), flush=True)
    for algorithm in algorithms:
        scores = [classify_and_score(algorithm, scene, maps) for scene in scenes]
        print(algorithm_row(algorithm, scores), flush=True)


def print_measure(measure: str, scenes: list[Path], maps: Path) -> None:
    rows = MEASURES[measure](scenes, maps)
    header = next(rows)
    print(table_row(header))
    print(table_row(["---"] * len(header)))
    for row in rows:
        print(table_row(row), flush=True)
    print()


def main() -> None:
    parser = argparse.ArgumentParser(description="Scores each classifier with its defaults.")
    parser.add_argument("data", type=Path, help="folder of scenes with " + ", ".join(SCENE_FILES))
    parser.add_argument("--scenes", nargs="+", metavar="NAME", help="default: all")
    parser.add_argument("--algorithms", nargs="+", choices=ALGORITHMS, default=ALGORITHMS)
    parser.add_argument("--measures", nargs="+", choices=MEASURES, default=[], help="of `classify`")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="where to keep the maps")
    arguments = parser.parse_args()
    scenes = find_scenes(arguments.data)
    if not scenes:
        parser.error(f"no folder in {arguments.data} holds {', '.join(SCENE_FILES)}")
    names = arguments.scenes or list(scenes)
    if not set(names) <= set(scenes):
        parser.error("the scenes are " + ", ".join(scenes))
    with tempfile.TemporaryDirectory() as scratch:
        maps = arguments.keep or Path(scratch)
        maps.mkdir(parents=True, exist_ok=True)
        chosen = [scenes[name] for name in names]
        for measure in arguments.measures:
            print_measure(measure, chosen, maps)
        if not arguments.measures:
            print_table(chosen, arguments.algorithms, maps)


if __name__ == "__main__":
    main()
