"""Mosaics of sheets, which the engine reads in place because a copy could fill the disk."""

from __future__ import annotations

import tempfile
from pathlib import Path
from typing import Any

from osgeo import gdal

from ..engine import EngineError
from .geotiff import checked

_SHEET_EXTENSIONS = (".tif", ".tiff", ".gtif", ".jp2", ".img", ".jpg", ".jpeg", ".png")
_MOSAIC = "landquilt-sheets.vrt"


def is_mosaic(dataset: Any) -> bool:
    """Whether a dataset is a VRT file in which a band is made of several plain files."""
    if dataset.GetDriver().ShortName != "VRT" or not Path(dataset.GetDescription()).is_file():
        return False
    sheets = dataset.GetRasterBand(1).GetMetadata("vrt_sources")
    return len(sheets) > 1 and not any(name.startswith("/vsi") for name in dataset.GetFileList())


def write_with_crs(mosaic: Any, target: Path, wkt: str) -> None:
    """Writes another VRT of the same sheets."""
    checked(gdal.GetDriverByName("VRT").CreateCopy(str(target), mosaic)).SetProjection(wkt)


def build_mosaic(folder: Path, spare: Path) -> Path:
    """Writes a VRT of a folder's sheets into it or, if it is read-only, under `spare`.

    Raises EngineError for a folder without sheets, or with one that does not fit the others.
    """
    sheets = sorted(
        file
        for file in folder.iterdir()
        if file.suffix.lower() in _SHEET_EXTENSIONS and not file.name.startswith(".")
    )
    if not sheets:
        raise EngineError(f"'{folder}' holds no sheets. Choose the folder that has the images.")
    try:
        mosaic = gdal.BuildVRT("", [str(sheet) for sheet in sheets], resolution="highest")
    except RuntimeError:
        mosaic = None
    # GDAL leaves out what does not fit, with no more than a warning.
    used = {Path(name) for name in mosaic.GetFileList() or ()} if mosaic else set()
    for sheet in sheets:
        if sheet not in used:
            raise EngineError(
                f"'{sheet}' cannot be read, is not placed on the map, or differs from the other "
                "sheets in bands or CRS. Move it out of the folder, or convert it with "
                "Raster > Projections > Warp."
            )
    target = folder / _MOSAIC
    try:
        target.write_bytes(b"")
    except OSError:
        spare.mkdir(parents=True, exist_ok=True)
        target = Path(tempfile.mkdtemp(dir=spare), _MOSAIC)
    checked(gdal.GetDriverByName("VRT").CreateCopy(str(target), mosaic))
    return target
