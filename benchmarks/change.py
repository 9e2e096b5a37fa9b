"""Scores the test of image change on the Taizhou pair, with no setting.

The two maps given to `change` differ in every pixel, so the images alone decide what stands.
Usage: python3 -m benchmarks.change DATA_FOLDER
"""

from __future__ import annotations

import argparse
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from osgeo import gdal

from benchmarks.scoring import read_classes

LAUNCHER = Path(__file__).resolve().parents[1] / "scripts" / "landquilt"
NO_CHANGE = 1


def write_map(path: Path, classes: np.ndarray, like: gdal.Dataset) -> Path:
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), like.RasterXSize, like.RasterYSize)
    dataset.SetGeoTransform(like.GetGeoTransform())
    dataset.SetProjection(like.GetProjection())
    dataset.GetRasterBand(1).WriteArray(classes)
    dataset.FlushCache()
    return path


def detect(earlier: Path, later: Path, work: Path) -> np.ndarray:
    """Whether each pixel changed."""
    image = gdal.Open(str(earlier))
    stripes = np.indices((image.RasterYSize, image.RasterXSize))[1] % 2
    flags = {
        "--input": write_map(work / "earlier.tif", 1 + stripes, image),
        "--later": write_map(work / "later.tif", 2 - stripes, image),
        "--earlier-image": earlier,
        "--later-image": later,
        "--output": work / "change.tif",
    }
    words = [str(word) for pair in flags.items() for word in pair]
    run = subprocess.run([LAUNCHER, "change", *words], capture_output=True, text=True, check=False)
    if run.returncode:
        raise SystemExit(run.stderr)
    return read_classes(work / "change.tif") > NO_CHANGE


def kappa(found: np.ndarray, truth: np.ndarray) -> float:
    chance = found.mean() * truth.mean() + (1 - found.mean()) * (1 - truth.mean())
    return float((np.mean(found == truth) - chance) / (1 - chance))


def main() -> None:
    parser = argparse.ArgumentParser(description="Prints how well change finds labelled change.")
    parser.add_argument("data", type=Path, help="folder that holds as-found/taizhou-change")
    pair = parser.parse_args().data / "as-found" / "taizhou-change"
    with tempfile.TemporaryDirectory() as work:
        found = detect(pair / "2000TM", pair / "2003TM", Path(work))
    changed = read_classes(pair / "change.bmp") > 0
    unchanged = read_classes(pair / "unchanged.bmp") > 0
    labelled = changed | unchanged
    print("| Pair | Kappa | Changed pixels found | Unchanged pixels flagged |\n|---|---|---|---|")
    print(
        f"| Taizhou | {kappa(found[labelled], changed[labelled]):.3f}"
        f" | {found[changed].mean():.1%} | {found[unchanged].mean():.1%} |"
    )


if __name__ == "__main__":
    main()
