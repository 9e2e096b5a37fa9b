"""The choice of the image to paint, which the project remembers."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProject, QgsProviderRegistry, QgsRasterLayer
from qgis.PyQt.QtWidgets import QComboBox, QFileDialog, QWidget

from ..errors import DockError
from .project_layers import IMAGE_PROPERTY

_ENTRY = ("landquilt", "paint/image")


def paintable() -> list[QgsRasterLayer]:
    """The project's rasters, from the top, without map services and the dock's own maps."""
    layers = (node.layer() for node in QgsProject.instance().layerTreeRoot().findLayers())
    return [
        layer
        for layer in layers
        if isinstance(layer, QgsRasterLayer)
        and layer.isValid()
        and layer.width() > 0
        and not layer.customProperty(IMAGE_PROPERTY)
    ]


def likeliest(active: Any) -> QgsRasterLayer | None:
    """The image that was painted last, else the active layer, else the top one that is shown."""
    project, images = QgsProject.instance(), paintable()
    painted = project.mapLayer(project.readEntry(*_ENTRY)[0])
    shown = project.layerTreeRoot().checkedLayers()
    return next((layer for layer in (painted, active, *shown, *images) if layer in images), None)


def remember(image: QgsRasterLayer) -> None:
    QgsProject.instance().writeEntry(*_ENTRY, image.id())


def list_in(box: QComboBox, chosen: QgsRasterLayer | None) -> None:
    box.clear()
    for layer in paintable():
        box.addItem(layer.name(), layer.id())
    box.setCurrentIndex(-1 if chosen is None else box.findData(chosen.id()))


def ask_for_file(parent: QWidget) -> QgsRasterLayer | None:
    """Adds the chosen file to the project. Raises DockError if it is no raster."""
    kinds = QgsProviderRegistry.instance().fileRasterFilters()
    name, _ = QFileDialog.getOpenFileName(parent, "Open an image", "", kinds)
    if not name:
        return None
    layer = QgsRasterLayer(name, Path(name).stem)
    if not layer.isValid():
        raise DockError(
            f"QGIS cannot open '{name}' as a raster. Choose an image, such as a GeoTIFF."
        )
    return QgsProject.instance().addMapLayer(layer)
