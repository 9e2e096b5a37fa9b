"""A vector layer as a GeoPackage of exactly the features that QGIS shows for it.

Layers are always copied. That one path covers selections, filters, unsaved edits, joined fields,
chosen encodings and every format, and places features with the transformation that the map uses.
"""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsFeatureRequest,
    QgsVectorFileWriter,
)

from .. import compat
from ..engine import Cancelled, EngineError, Origin
from .files import copy_path, file_of, origin_of


class VectorInput:
    """Notes what it needs from the layer, so that `path` can be called on any thread."""

    def __init__(self, source: Any, layer: Any) -> None:
        self.file = file_of(layer)
        self.name = str(self.file or source.sourceName())
        self.origin = Origin(self.name, self.name) if layer is None else origin_of(layer)
        self._source = source
        self._layer_name = source.sourceName()
        self._transforms = (
            QgsCoordinateTransformContext() if layer is None else layer.transformContext()
        )

    def path(self, folder: Path, feedback: Any, raster_crs: Any = None) -> str:
        """Writes the copy in `folder`, in the raster's CRS if QGIS can get there."""
        crs = self._source.sourceCrs()
        transform = QgsCoordinateTransform()
        if raster_crs is not None and raster_crs.isValid() and crs.isValid() and crs != raster_crs:
            transform = QgsCoordinateTransform(crs, raster_crs, self._transforms)
            crs = raster_crs if transform.isValid() else crs
        copy = str(copy_path(folder, self._layer_name, "gpkg"))
        writer = self._create(copy, crs)
        # The engine mends invalid polygons, so QGIS need not refuse them.
        for feature in self._source.getFeatures(QgsFeatureRequest(), compat.SKIP_GEOMETRY_CHECKS):
            if feedback.isCanceled():
                raise Cancelled
            if transform.isValid() and feature.hasGeometry():
                feature.setGeometry(self._transformed(feature, transform))
            if not writer.addFeature(feature):
                raise self._failure(writer)
        return copy

    def _create(self, path: str, crs: Any) -> Any:
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName = "GPKG"
        options.fileEncoding = "UTF-8"
        # A user's own field called fid or geom may hold anything.
        options.layerOptions = [
            "FID=landquilt_id",
            "GEOMETRY_NAME=landquilt_shape",
            "SPATIAL_INDEX=NO",
        ]
        writer = QgsVectorFileWriter.create(
            path, self._source.fields(), compat.ANY_GEOMETRY, crs, self._transforms, options
        )
        if writer.hasError() != QgsVectorFileWriter.WriterError.NoError:
            raise self._failure(writer)
        return writer

    def _transformed(self, feature: Any, transform: Any) -> Any:
        geometry = feature.geometry()
        try:
            geometry.transform(transform)
        except QgsCsException:
            raise EngineError(
                f"Feature {feature.id()} of '{self.name}' cannot be placed in the raster's CRS. "
                "Check the CRS of both layers."
            ) from None
        return geometry

    def _failure(self, writer: Any) -> EngineError:
        return EngineError(
            f"'{self.name}' could not be copied for the engine: {writer.errorMessage()}. "
            "Check that the temporary folder's disk has room."
        )
