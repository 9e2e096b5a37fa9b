"""Converts between the canvas, in whatever CRS it has, and the image."""

from __future__ import annotations

import math
from typing import Any

from qgis.core import (
    QgsCoordinateTransform,
    QgsCsException,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsRasterLayer,
    QgsRectangle,
)
from qgis.gui import QgsMapCanvas

from ..errors import DockError
from .painting import polygons_of


class ImageSpace:
    def __init__(self, image: QgsRasterLayer, canvas: QgsMapCanvas) -> None:
        self._canvas = canvas
        self._name = image.name()
        self.crs = image.crs()
        self.extent = image.extent()
        self.pixel_area = abs(image.rasterUnitsPerPixelX() * image.rasterUnitsPerPixelY())
        self.pixel_side = math.sqrt(self.pixel_area)

    def shape_from_canvas(self, shape: QgsGeometry) -> QgsGeometry:
        """The part of a shape that lies on the image. Raises DockError if there is none."""
        placed = polygons_of(self._transformed(shape))
        inside = placed and polygons_of(placed.intersection(QgsGeometry.fromRect(self.extent)))
        if not inside:
            raise self._outside()
        return inside

    def point_from_canvas(self, point: QgsPointXY) -> QgsPointXY:
        """Raises DockError if it is not on the image."""
        placed = self._transformed(QgsGeometry.fromPointXY(point)).asPoint()
        if not self.extent.contains(placed):
            raise self._outside()
        return placed

    def to_canvas(self, shape: QgsGeometry) -> QgsGeometry:
        """Raises DockError if the canvas's CRS cannot show it."""
        return self._transformed(shape, backwards=True)

    def view(self) -> QgsRectangle | None:
        """The visible part of the image, if any."""
        try:
            box = self._transform().transformBoundingBox(self._canvas.mapSettings().visibleExtent())
        except QgsCsException:
            # A view of the whole world has corners that the image's CRS cannot reach.
            return self.extent
        box = box.intersect(self.extent)
        return None if box.isEmpty() else box

    def screen_pixels_per_pixel(self) -> float:
        """How large one of the image's pixels is drawn."""
        centre = (self.view() or self.extent).center()
        line = [centre, QgsPointXY(centre.x() + self.pixel_side, centre.y())]
        try:
            length = self.to_canvas(QgsGeometry.fromPolylineXY(line)).length()
        except DockError:
            return 1.0
        return length / self._canvas.mapUnitsPerPixel() or 1.0

    def _transform(self, backwards: bool = False) -> Any:
        systems = [self._canvas.mapSettings().destinationCrs(), self.crs]
        return QgsCoordinateTransform(*systems[:: -1 if backwards else 1], QgsProject.instance())

    def _transformed(self, shape: QgsGeometry, backwards: bool = False) -> QgsGeometry:
        moved = QgsGeometry(shape)
        try:
            moved.transform(self._transform(backwards))
        except QgsCsException:
            raise DockError(
                f"This place cannot be converted between the project's CRS and that of "
                f"'{self._name}'. Give the project the image's CRS."
            ) from None
        return moved

    def _outside(self) -> DockError:
        return DockError(f"That lies outside '{self._name}'. Paint on the image.")
