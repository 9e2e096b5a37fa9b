"""A raster layer as a file that means to the engine what the layer means to QGIS."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from osgeo import gdal
from qgis.core import QgsRasterLayer

from .. import compat
from ..engine import Cancelled, EngineError
from .agreement import engine_agrees, spell_out_crs
from .export import export_provider
from .files import copy_path, file_of, origin_of
from .geotiff import Range, is_readable, write_geotiff
from .mosaics import is_mosaic, write_with_crs


class RasterInput:
    """Notes what it needs from the layer, so that `path` can be called on any thread."""

    def __init__(self, layer: Any) -> None:
        provider = layer.dataProvider()
        self.file = file_of(layer)
        self.name = str(self.file.path) if self.file else str(layer.name())
        self.origin = origin_of(layer)
        self.crs = layer.crs()
        self._source = provider.dataSourceUri(True)
        self._other_provider = provider.clone() if layer.providerType() != "gdal" else None
        overridden = self.crs.isValid() and self.crs != provider.crs()
        self._wkt = self.crs.toWkt(compat.WKT_FOR_GDAL) if overridden else ""
        bands = range(1, layer.bandCount() + 1)
        self._keeps_no_data = [
            provider.useSourceNoDataValue(band) or not provider.sourceHasNoDataValue(band)
            for band in bands
        ]
        self._added_no_data = [
            [Range(r.min(), r.max()) for r in provider.userNoDataValues(band)] for band in bands
        ]

    @staticmethod
    def accepts(layer: Any) -> bool:
        return isinstance(layer, QgsRasterLayer) and layer.isValid()

    def path(self, folder: Path, feedback: Any = None) -> str:
        """The layer's own file if that will do, or else a copy in `folder`."""
        try:
            dataset = self._open(folder, feedback)
            in_place = self._in_place(dataset, folder)
            if in_place:
                return str(in_place.absolute())
            if hasattr(feedback, "pushInfo"):
                feedback.pushInfo(f"Making a temporary GeoTIFF of '{self.name}'.")
            copy = copy_path(folder, self.name, "tif")
            write_geotiff(
                dataset, copy, self._wkt, self._keeps_no_data, self._added_no_data, feedback
            )
            spell_out_crs(copy)
        except RuntimeError as error:
            if feedback is not None and feedback.isCanceled():
                raise Cancelled from None
            remedy = (
                "Check that it is whole, and that QGIS can draw it."
                if "IReadBlock" in str(error)
                else f"Check that it is whole and that the disk of '{folder}' has room."
            )
            cause = str(error).rstrip(".")
            raise EngineError(
                f"'{self.name}' could not be copied for the engine: {cause}. {remedy}"
            ) from error
        return str(copy)

    def _in_place(self, dataset: Any, folder: Path) -> Path | None:
        """A file that gives the engine the layer's own pixels, with no copy of them."""
        if not all(self._keeps_no_data) or any(self._added_no_data):
            return None
        file = Path(dataset.GetDescription())
        if not is_mosaic(dataset):
            return (
                file if not self._wkt and is_readable(dataset) and engine_agrees(dataset) else None
            )
        if self._wkt:
            file = copy_path(folder, self.name, "vrt")
            write_with_crs(dataset, file, self._wkt)
        return file

    def _open(self, folder: Path, feedback: Any) -> Any:
        source = self._export(folder, feedback) if self._other_provider else self._source
        path, *options = source.split("|option:")
        dataset = gdal.OpenEx(path, gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR, open_options=options)
        if dataset is None:
            raise RuntimeError(gdal.GetLastErrorMsg())
        return dataset

    def _export(self, folder: Path, feedback: Any) -> str:
        """Writes out a layer that is not GDAL's, such as a virtual or database raster."""
        provider: Any = self._other_provider
        if not provider.xSize():
            raise EngineError(
                f"'{self.name}' is a map service without a size in pixels. Save the area that "
                "you need with Export > Save As, and use that file."
            )
        export = copy_path(folder, self.name, "tif")
        export_provider(provider, export, feedback)
        return str(export)
