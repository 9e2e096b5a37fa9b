"""Measures that work follows the area that is mapped, and not the size of the input.

The first table maps a study area of 1% of a scene. The second maps ever more sheets.
"""

from __future__ import annotations

import argparse
import os
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
from osgeo import gdal

from . import timing

gdal.UseExceptions()

LAUNCHER = Path(__file__).resolve().parents[1] / "scripts" / "landquilt"
PIXEL = 10
FIELD = 130
PATCHES = 60
HEAPS = [24, 32, 48, 64, 96, 128, 192, 256, 512]


def classes(left: int, top: int, side: int) -> np.ndarray:
    """Square fields of four classes, from 1."""
    rows, columns = np.ogrid[top : top + side, left : left + side]
    return (1 + (rows // FIELD * 3 + columns // FIELD) % 4).astype(np.uint8)


def write(path: Path, bands: list[np.ndarray], left: int = 0, top: int = 0) -> Path:
    height, width = bands[0].shape
    options = ["TILED=YES", "COMPRESS=DEFLATE", "ZLEVEL=1"]
    driver = gdal.GetDriverByName("GTiff")
    dataset = driver.Create(str(path), width, height, len(bands), gdal.GDT_Byte, options)
    dataset.SetGeoTransform((left * PIXEL, PIXEL, 0, -top * PIXEL, 0, -PIXEL))
    for number, band in enumerate(bands, 1):
        dataset.GetRasterBand(number).WriteArray(band)
    dataset.FlushCache()
    return path


def write_image(path: Path, left: int, top: int, side: int) -> Path:
    random = np.random.default_rng([left, top])
    truth = classes(left, top, side)
    noises = (random.integers(0, 64, truth.shape, np.uint8) for _ in range(3))
    bands = [40 + 25 * ((truth + band) % 4) + noise for band, noise in enumerate(noises)]
    return write(path, bands, left, top)


def write_training(path: Path, side: int) -> Path:
    """Patches that are scattered over the whole scene."""
    truth = classes(0, 0, side)
    training = np.zeros_like(truth)
    for row, column in np.random.default_rng(1).integers(0, side - 20, (PATCHES, 2)):
        patch = np.s_[row : row + 20, column : column + 20]
        training[patch] = truth[patch]
    return write(path, [training])


def square(start: int, side: int) -> str:
    low, high = start * PIXEL, (start + side) * PIXEL
    return f"--extent={low},{high},{-high},{-low}"


def study_area(folder: Path, side: int, algorithms: list[str]) -> None:
    image = write_image(folder / "scene.tif", 0, 0, side)
    training = write_training(folder / "training.tif", side)
    print("| Algorithm | Training alone (s) | 1% of the scene (s) | Whole scene (s) |")
    print("|---|--:|--:|--:|")
    for algorithm in algorithms:
        words = [LAUNCHER, algorithm, "--input", image, "--training-raster", training]
        words += ["--output", folder / "map.tif", "--quiet"]
        # A map of one pixel leaves only the start, the checks and the training.
        areas = [[square(side // 3, 1)], [square(side // 3, side // 10)], []]
        seconds = [timing.median([*words, *area]).seconds for area in areas]
        print(f"| `{algorithm}` | " + " | ".join(f"{each:.1f}" for each in seconds) + " |")


def most_open_sheets(words: list[str], sheets: Path, heap: int) -> int | None:
    """The most sheets that a run holds open at once, or None if it fails with this heap."""
    environment = {**os.environ, "JAVA_OPTS": f"-Xmx{heap}m"}
    most = 0
    with subprocess.Popen(words, env=environment, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None:
            try:
                targets = [link.readlink() for link in Path(f"/proc/{process.pid}/fd").iterdir()]
                most = max(most, sum(target.parent == sheets for target in targets))
            except OSError:
                pass  # A file was closed while the list was read.
            time.sleep(0.01)
    return most if process.returncode == 0 else None


def many_sheets(folder: Path, counts: list[int], side: int) -> None:
    first = write_image(folder / "first.tif", 0, 0, side)
    training = write_training(folder / "first-training.tif", side)
    model = folder / "model.json"
    trained = ["--input", first, "--training-raster", training, "--output-model", model]
    timing.once([LAUNCHER, "signatures", *trained])
    print("\n| Sheets | Seconds | Least heap (MB) | Most sheets open |")
    print("|--:|--:|--:|--:|")
    for count in counts:
        sheets = folder.resolve() / f"sheets-{count}"
        sheets.mkdir()
        across = max(each for each in range(1, int(count**0.5) + 1) if count % each == 0)
        for row, column in np.ndindex(count // across, across):
            write_image(sheets / f"{row}-{column}.tif", column * side, row * side, side)
        files = [f"--input={sheets}", f"--model={model}", f"--output={folder}/map.tif"]
        words = [str(LAUNCHER), "maxlikelihood", *files, "--quiet"]
        seconds = timing.median(words).seconds
        for heap in HEAPS:
            (folder / ".map.tif.resume").unlink(missing_ok=True)
            most = most_open_sheets(words, sheets, heap)
            if most is not None:
                print(f"| {count:,} | {seconds:.1f} | {heap} | {most} |", flush=True)
                break
        else:
            print(f"| {count:,} | {seconds:.1f} | over {HEAPS[-1]} | |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--side", type=int, default=7800, help="of the scene, in pixels")
    parser.add_argument("--algorithms", nargs="*", default=["classify", "maxlikelihood", "pyramid"])
    parser.add_argument("--sheets", nargs="*", type=int, default=[10, 100, 1000])
    parser.add_argument("--sheet-side", type=int, default=500)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        if arguments.algorithms:
            study_area(Path(folder), arguments.side, arguments.algorithms)
        if arguments.sheets:
            many_sheets(Path(folder), arguments.sheets, arguments.sheet_side)


if __name__ == "__main__":
    main()
