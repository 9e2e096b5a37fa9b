"""A vector layer as a GeoPackage of exactly the features that QGIS shows for it.

Layers are copied. That one path covers selections, filters, unsaved edits, joined fields, chosen
encodings and every format, and places features with the transformation that the map uses. Only a
text table goes as it is, because the engine knows more ways of writing one than OGR does.
"""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsFeature,
    QgsFeatureRequest,
    QgsVectorFileWriter,
)

from .. import compat
from ..engine import Cancelled, EngineError, Origin
from .attributes import PlainAttributes
from .files import copy_path, file_of, origin_of


class VectorInput:
    """Notes what it needs from the layer, so that `path` can be called on any thread."""

    def __init__(self, source: Any, layer: Any, is_whole: bool = False) -> None:
        """`is_whole` says that `source` is not a selection or other part of the layer."""
        self.file = file_of(layer)
        self.name = str(self.file or source.sourceName())
        self.origin = Origin(self.name, self.name) if layer is None else origin_of(layer)
        self._source = source
        self._attributes = PlainAttributes(source.fields(), layer)
        self._is_text_table = is_whole and self.file is not None and _is_text_table(layer)
        self._layer_name = source.sourceName()
        self._transforms = (
            QgsCoordinateTransformContext() if layer is None else layer.transformContext()
        )

    def field_names(self) -> list[str]:
        return list(self._attributes.fields.names())

    def path(self, folder: Path, feedback: Any, raster_crs: Any = None) -> str:
        """Writes the copy in `folder`, in the raster's CRS if QGIS can get there."""
        if self.file and self._is_text_table:
            return str(self.file.path)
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
            plain = QgsFeature(self._attributes.fields)
            plain.setAttributes(self._attributes.of(feature))
            if feature.hasGeometry():
                plain.setGeometry(self._placed(feature, transform))
            if not writer.addFeature(plain):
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
        is_table = self._source.wkbType() == compat.NO_GEOMETRY
        shapes = compat.NO_GEOMETRY if is_table else compat.ANY_GEOMETRY
        writer = QgsVectorFileWriter.create(
            path, self._attributes.fields, shapes, crs, self._transforms, options
        )
        if writer.hasError() != QgsVectorFileWriter.WriterError.NoError:
            raise self._failure(writer)
        return writer

    def _placed(self, feature: Any, transform: Any) -> Any:
        geometry = feature.geometry()
        try:
            if transform.isValid():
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


def _is_text_table(layer: Any) -> bool:
    """Whether the layer is all of a delimited file in which OGR found no geometry."""
    return (
        layer.dataProvider().storageType() == "CSV"
        and not (layer.isSpatial() or layer.isModified() or layer.subsetString())
        and layer.fields().count() == layer.dataProvider().fields().count()
    )
