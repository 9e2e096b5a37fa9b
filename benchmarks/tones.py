"""Measures what tone balancing restores when the sheets of a scene are exposed differently.

Each scored photo is cut into sheets. Every sheet gets its own gain, offset and gamma, and darkens
toward its corners. The map is then made from the altered sheets, with and without balancing.
Training is kept only on the top row of sheets, as nobody trains on every sheet of a survey.
"""

from __future__ import annotations

import argparse
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from osgeo import gdal

from .scoring import score_map

gdal.UseExceptions()

LAUNCHER = Path(__file__).resolve().parents[1] / "scripts" / "landquilt"
PHOTOS = ["coast-grey", "suburb-grey", "trees-grey", "baker-lake", "brazil-roofs"]
SHEETS_A_SIDE = 3


def expose(values: np.ndarray, random: np.random.Generator) -> np.ndarray:
    """An 8-bit sheet as another exposure through a lens with dark corners would show it."""
    height, width = values.shape[1:]
    rows, columns = np.ogrid[:height, :width]
    radius2 = ((2 * rows + 1 - height) ** 2 + (2 * columns + 1 - width) ** 2) / (
        height**2 + width**2
    )
    corners = 1 - random.uniform(0.2, 0.35) * radius2
    curved = 255 * (values / 255) ** random.uniform(0.9, 1.1)
    exposed = curved * corners * random.uniform(0.65, 1.15) + random.uniform(-8, 8)
    return exposed.round().clip(1, 255).astype(np.uint8)


def cut_sheets(image: Path, folder: Path, overlap: int, *, altered: bool) -> Path:
    folder.mkdir()
    source = gdal.Open(str(image))
    xs = np.linspace(0, source.RasterXSize, SHEETS_A_SIDE + 1).astype(int)
    ys = np.linspace(0, source.RasterYSize, SHEETS_A_SIDE + 1).astype(int)
    random = np.random.default_rng(1)
    for row, column in np.ndindex(SHEETS_A_SIDE, SHEETS_A_SIDE):
        left, top = max(0, xs[column] - overlap), max(0, ys[row] - overlap)
        window = [left, top, xs[column + 1] - left, ys[row + 1] - top]
        sheet = gdal.Translate(str(folder / f"{row}-{column}.tif"), source, srcWin=window)
        if altered:
            values = sheet.ReadAsArray().reshape(-1, window[3], window[2])
            for number, band in enumerate(expose(values, random), 1):
                sheet.GetRasterBand(number).WriteArray(band)
        sheet.FlushCache()
    return folder


def accuracy(algorithm: str, scene: Path, image: Path, output: Path, *flags: str) -> float:
    training = gdal.Open(str(scene / "training.tif"))
    top_row = [0, 0, training.RasterXSize, training.RasterYSize // SHEETS_A_SIDE]
    kept = output.with_name("training.tif")
    gdal.Translate(str(kept), training, srcWin=top_row).FlushCache()
    files = ["--input", image, "--training-raster", kept, "--output", output]
    subprocess.run([LAUNCHER, algorithm, *files, *flags, "--quiet"], check=True)
    return score_map(scene, output).accuracy


def measure(algorithm: str, scene: Path, folder: Path) -> list[float]:
    image, output = scene / "image.tif", folder / "map.tif"
    touching = cut_sheets(image, folder / "touching", 0, altered=True)
    overlapping = cut_sheets(image, folder / "overlapping", 30, altered=True)
    balance = ("--balance-tones", "true")
    return [
        accuracy(algorithm, scene, image, output),
        accuracy(algorithm, scene, touching, output),
        accuracy(algorithm, scene, touching, output, *balance),
        accuracy(algorithm, scene, overlapping, output, *balance),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds scored/")
    parser.add_argument("--algorithm", default="classify")
    parser.add_argument("--scenes", nargs="+", default=PHOTOS)
    arguments = parser.parse_args()
    print("| Scene | Unaltered | Altered | Balanced | Balanced, with overlaps |")
    print("|---|--:|--:|--:|--:|")
    for name in arguments.scenes:
        with tempfile.TemporaryDirectory() as folder:
            scene = arguments.data / "scored" / name
            figures = measure(arguments.algorithm, scene, Path(folder))
        print(f"| `{name}` | " + " | ".join(f"{each:.1f}" for each in figures) + " |", flush=True)


if __name__ == "__main__":
    main()
