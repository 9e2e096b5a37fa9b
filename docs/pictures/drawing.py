"""What the picture scripts share: running the engine, colouring rasters, and rows of panels."""

from __future__ import annotations

import json
import subprocess
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, gdal_array
from PIL import Image, ImageDraw, ImageFont

gdal.UseExceptions()

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "sample-project/data"
GAP = 8
CAPTION_HEIGHT = 24


def run(algorithm: str, **flags: Any) -> dict[str, Any]:
    """Runs an algorithm. `class_field="a"` is `--class-field a`, and a list repeats its flag."""
    words = [str(ROOT / "scripts/landquilt"), algorithm, "--json"]
    for key, value in flags.items():
        for item in value if isinstance(value, list) else [value]:
            words += ["--" + key.replace("_", "-"), str(item)]
    return dict(json.loads(subprocess.run(words, stdout=subprocess.PIPE, check=True).stdout))


def read(path: Path) -> np.ndarray:
    """Bands of rows, with NaN for no-data."""
    dataset = gdal.Open(str(path))
    bands = [dataset.GetRasterBand(number + 1) for number in range(dataset.RasterCount)]
    return np.array(
        [np.where(b.GetMaskBand().ReadAsArray(), b.ReadAsArray(), np.nan) for b in bands]
    )


def write(path: Path, bands: np.ndarray, like: Path) -> Path:
    """Writes bands of rows on another raster's grid. NaN is no-data."""
    gdal_array.SaveArray(bands.astype(np.float32), str(path), prototype=str(like))
    return path


def stretched(bands: np.ndarray, like: np.ndarray | None = None) -> np.ndarray:
    """One band as grey or three as RGB, between the 2nd and 98th percentiles of `like`."""
    low, high = np.nanpercentile(
        bands if like is None else like, [2, 98], axis=(1, 2), keepdims=True
    )
    levels = np.nan_to_num(((bands - low) / (high - low)).clip(0, 1) ** 0.8, nan=1)
    return np.dstack([255 * levels[channel % len(levels)] for channel in range(3)]).astype(np.uint8)


def coloured(path: Path) -> np.ndarray:
    """A class map in its own colours, with no-data white."""
    dataset = gdal.Open(str(path))
    band = dataset.GetRasterBand(1)
    table = band.GetColorTable()
    colours = np.array([table.GetColorEntry(i)[:3] for i in range(table.GetCount())], np.uint8)
    colours[int(band.GetNoDataValue())] = 255
    return colours[band.ReadAsArray()]


def save(name: str, panels: dict[str, np.ndarray], height: int = 230) -> None:
    """Saves RGB panels side by side under their captions. Name photos .jpg and plain maps .png."""
    pictures = [
        Image.fromarray(rgb).resize(
            (round(height * rgb.shape[1] / rgb.shape[0]), height), Image.BOX
        )
        for rgb in panels.values()
    ]
    width = sum(picture.width + GAP for picture in pictures) - GAP
    sheet = Image.new("RGB", (width, CAPTION_HEIGHT + height), "white")
    pen, font, left = ImageDraw.Draw(sheet), ImageFont.truetype("DejaVuSans.ttf", 13), 0
    for caption, picture in zip(panels, pictures, strict=True):
        pen.text((left, 4), caption, fill="#22272b", font=font)
        sheet.paste(picture, (left, CAPTION_HEIGHT))
        pen.rectangle(
            (left, CAPTION_HEIGHT, left + picture.width - 1, sheet.height - 1), None, "#aaa"
        )
        left += picture.width + GAP
    target = ROOT / "docs/images" / name
    (sheet.quantize(256) if target.suffix == ".png" else sheet).save(
        target, optimize=True, quality=85
    )
