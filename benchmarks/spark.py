"""Times a survey on Spark beside the plain engine on the same cores, and scales up the cost.

Usage: python3 -m benchmarks.spark DATA_FOLDER [--sheets N] [--side PIXELS] [--pretrained]
"""

from __future__ import annotations

import argparse
import math
import os
import sys
import tempfile
from pathlib import Path

import numpy as np
from osgeo import gdal

from benchmarks.accuracy import LAUNCHER, find_scenes
from benchmarks.speed_inputs import Inputs
from benchmarks.timing import once

SPARK_LAUNCHER = LAUNCHER.with_name("landquilt-spark")
CHUNK_PIXELS = 4096 * 4096
COUNTRY_PIXELS = 80_000e6 / 0.5**2
CLUSTER_CORES = 64
# An assumed price of a rented core.
DOLLARS_PER_CORE_HOUR = 0.05


def lay_out(sheet: Path, count: int, folder: Path) -> Path:
    """Copies of one sheet, side by side in rows."""
    folder.mkdir()
    source = gdal.Open(str(sheet))
    x, step, _, y, _, _ = source.GetGeoTransform()
    size = source.RasterXSize * step
    for number in range(count):
        row, column = divmod(number, math.ceil(math.sqrt(count)))
        left, top = x + column * size, y - row * size
        gdal.Translate(
            str(folder / f"{number:04}.tif"),
            source,
            outputBounds=[left, top, left + size, top - size],
            creationOptions=["TILED=YES"],
        )
    return folder


def are_equal(first: Path, second: Path) -> bool:
    maps = [gdal.Open(str(path)) for path in (first, second)]
    width, height = maps[0].RasterXSize, maps[0].RasterYSize
    return all(
        np.array_equal(*(each.ReadAsArray(0, top, width, min(256, height - top)) for each in maps))
        for top in range(0, height, 256)
    )


def measure(inputs: Inputs, sheets: int, side: int, network: list[str]) -> None:
    folder, cores = inputs.folder, os.cpu_count() or 1
    model = folder / "model.json"
    training = ["--input", inputs.colour(1024), "--training-raster", inputs.training(1024)]
    outputs = ["--output", folder / "trained.tif", "--output-model", model]
    once([LAUNCHER, "classify", *training, *outputs, *network])
    survey = lay_out(inputs.colour(side), sheets, folder / "sheets")
    job = ["classify", "--input", survey, "--model", model, "--output"]
    once([SPARK_LAUNCHER, "--help"])  # It builds the module if need be.
    plain = once([LAUNCHER, *job, folder / "plain.tif"]).seconds
    spark = once([SPARK_LAUNCHER, *job, folder / "maps", "--master", f"local[{cores}]"]).seconds
    if not are_equal(folder / "plain.tif", folder / "maps" / "mosaic.vrt"):
        sys.exit("The two maps differ.")

    pixels = sheets * side * side
    core_seconds = spark * cores / pixels
    core_hours = core_seconds * COUNTRY_PIXELS / 3600
    print(f"{sheets} sheets, {pixels / 1e6:,.0f} million pixels, {cores} cores; equal maps\n")
    print("| Plain engine | Spark | Ratio | Core-seconds a chunk of 4,096 |\n|---|---|---|---|")
    per_chunk = core_seconds * CHUNK_PIXELS
    print(f"| {plain:.0f} s | {spark:.0f} s | {spark / plain:.2f} | {per_chunk:.1f} |\n")
    print(
        f"Estimate for 80,000 km² at 0.5 m ({COUNTRY_PIXELS / CHUNK_PIXELS:,.0f} chunks): "
        f"{core_hours:,.0f} core-hours, {core_hours / CLUSTER_CORES:,.1f} hours on "
        f"{CLUSTER_CORES} cores, ${core_hours * DOLLARS_PER_CORE_HOUR:,.0f} at "
        f"${DOLLARS_PER_CORE_HOUR} a core-hour."
    )


def main() -> None:
    parser = argparse.ArgumentParser(description="Times `classify` on Spark and without it.")
    parser.add_argument("data", type=Path, help="folder of scenes, with raleigh among them")
    parser.add_argument("--sheets", type=int, default=25, help="default: %(default)s")
    parser.add_argument("--side", type=int, default=5000, help="of a sheet; default: %(default)s")
    parser.add_argument("--pretrained", action="store_true", help="train with the network")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        inputs = Inputs(find_scenes(arguments.data)["raleigh"], Path(scratch))
        network = ["--pretrained"] if arguments.pretrained else []
        measure(inputs, arguments.sheets, arguments.side, network)


if __name__ == "__main__":
    main()
