"""A painting's layers in the project. They only show its files: removing one loses nothing."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsLayerTreeGroup,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...handover.files import LayerFile, file_of, is_same_file
from . import styles
from .folders import Folder
from .painting import Painting, Table

# A property of every layer that the dock adds: the id of the image that it belongs to.
IMAGE_PROPERTY = "landquilt/image"


def folder_in_project(image: QgsRasterLayer) -> Folder | None:
    """The painting whose layers the project holds for an image."""
    for layer in QgsProject.instance().mapLayers().values():
        file = file_of(layer) if layer.customProperty(IMAGE_PROPERTY) == image.id() else None
        if file and Folder(file.path.parent).strokes.is_file():
            return Folder(file.path.parent)
    return None


class ProjectLayers(QObject):
    """Keeps them in one group above the image, and tells of changes made with QGIS's own tools."""

    edited = pyqtSignal()
    restyled = pyqtSignal(int, str, str)
    strokes_removed = pyqtSignal()

    def __init__(self, image: QgsRasterLayer, folder: Folder, parent: QObject) -> None:
        super().__init__(parent)
        self._image = image
        self._folder = folder
        self._styling = False
        self._watched: set[str] = set()
        for table in Table:
            self._watch(self.polygons(table))
        QgsProject.instance().layersRemoved.connect(self._removed)

    def polygons(self, table: Table) -> Any:
        """The table's layer, or None."""
        return _layer_of(LayerFile(self._folder.strokes, table.value))

    def map(self) -> Any:
        """The finished map's layer, or None."""
        return _layer_of(LayerFile(self._folder.map))

    def shows_map(self) -> bool:
        return _is_shown(self.map())

    def shown_polygons(self) -> list[QgsVectorLayer]:
        return [layer for layer in map(self.polygons, reversed(Table)) if _is_shown(layer)]

    def being_edited(self) -> list[str]:
        """The names of the layers with edits that are not in the file yet."""
        return [
            layer.name()
            for layer in map(self.polygons, Table)
            if layer is not None and layer.isModified()
        ]

    def update(self, painting: Painting, earlier: Painting | None = None) -> None:
        """Shows what has changed in the file, and adds the layers that are missing."""
        for table in Table:
            layer = self.polygons(table)
            is_new = layer is None and (table is Table.STROKES or bool(painting.corrections))
            if is_new:
                layer = self._add_polygons(table)
            if layer is None:
                continue
            if is_new or earlier is None or earlier.classes != painting.classes:
                self._styling = True
                styles.apply(layer, table, painting.classes)
                self._styling = False
                layer.triggerRepaint()
            if earlier is None or earlier.table(table) is not painting.table(table):
                layer.reload()
                layer.updateExtents()
                layer.triggerRepaint()

    def add_results(self, with_regions: bool) -> None:
        """Processing has reloaded those that are there already."""
        if self.map() is None:
            options = QgsRasterLayer.LayerOptions()
            options.skipCrsValidation = True
            self._add(QgsRasterLayer(str(self._folder.map), "Land cover", "gdal", options), -1)
        if with_regions and self._regions() is None:
            options = QgsVectorLayer.LayerOptions()
            options.skipCrsValidation = True
            above_map = max(0, len(self._group().children()) - 1)
            regions = QgsVectorLayer(str(self._folder.regions), "Regions", "ogr", options)
            self._add(regions, above_map)

    def arrange(self, shows_map: bool, shows_strokes: bool) -> None:
        """Ticks and unticks layers, since the map would hide the image that is being painted."""
        set_shown(self.map(), shows_map)
        set_shown(self._regions(), shows_map)
        set_shown(self.polygons(Table.STROKES), shows_strokes)

    def release(self) -> None:
        """Leaves the layers in the project, as layers like any other."""
        for layer in self._own():
            layer.removeCustomProperty(IMAGE_PROPERTY)
            set_shown(layer, False)

    def close(self) -> None:
        QgsProject.instance().layersRemoved.disconnect(self._removed)
        for layer in map(QgsProject.instance().mapLayer, self._watched):
            if layer is not None:
                layer.afterCommitChanges.disconnect(self.edited)
                layer.styleChanged.disconnect(self._style_changed)
        self._watched.clear()

    def _regions(self) -> Any:
        return _layer_of(LayerFile(self._folder.regions))

    def _own(self) -> list[Any]:
        layers = (*map(self.polygons, Table), self.map(), self._regions())
        return [layer for layer in layers if layer is not None]

    def _add_polygons(self, table: Table) -> QgsVectorLayer:
        options = QgsVectorLayer.LayerOptions(False)
        options.skipCrsValidation = True
        source = str(LayerFile(self._folder.strokes, table.value))
        layer = QgsVectorLayer(source, table.value.capitalize(), "ogr", options)
        self._add(layer, 0)
        self._watch(layer)
        return layer

    def _add(self, layer: Any, position: int) -> None:
        group = self._group()
        layer.setCrs(self._image.crs())
        layer.setCustomProperty(IMAGE_PROPERTY, self._image.id())
        QgsProject.instance().addMapLayer(layer, False)
        group.insertLayer(position, layer).setExpanded(position == -1)
        # The Layers panel follows only a change, and an empty group was drawn closed.
        group.setExpanded(False)
        group.setExpanded(True)

    def _group(self) -> QgsLayerTreeGroup:
        root = QgsProject.instance().layerTreeRoot()
        for node in map(_node, self._own()):
            if node is not None:
                return node.parent()
        name = f"Map of {self._image.name()}"
        image = root.findLayer(self._image.id())
        parent = root if image is None else image.parent()
        emptied = parent.findGroup(name)
        if emptied is not None and not emptied.children():
            return emptied
        return parent.insertGroup(0 if image is None else parent.children().index(image), name)

    def _watch(self, layer: Any) -> None:
        if layer is not None:
            self._watched.add(layer.id())
            layer.afterCommitChanges.connect(self.edited)
            layer.styleChanged.connect(self._style_changed)

    def _style_changed(self) -> None:
        layer: Any = self.sender()
        renderer = layer.renderer()
        is_by_class = isinstance(renderer, QgsCategorizedSymbolRenderer) and (
            renderer.classAttribute().strip('"') == "class"
        )
        if is_by_class and not self._styling:
            # Each signal may replace the renderer, so its categories are read first.
            looks = [
                (int(each.value()), each.label(), each.symbol().color().name())
                for each in renderer.categories()
                if str(each.value()).lstrip("-").isdecimal() and each.symbol()
            ]
            for look in looks:
                self.restyled.emit(*look)

    def _removed(self, layer_ids: list[str]) -> None:
        if self._watched.intersection(layer_ids):
            self._watched.difference_update(layer_ids)
            self.strokes_removed.emit()


def _layer_of(wanted: LayerFile) -> Any:
    for layer in QgsProject.instance().mapLayers().values():
        if wanted.path.name in layer.source() and _is_file(file_of(layer), wanted):
            return layer
    return None


def _is_file(file: LayerFile | None, wanted: LayerFile) -> bool:
    if wanted.layer or file is None:
        return is_same_file(wanted, file)
    return file.path.resolve() == wanted.path.resolve()


def _node(layer: Any) -> Any:
    return None if layer is None else QgsProject.instance().layerTreeRoot().findLayer(layer.id())


def _is_shown(layer: Any) -> bool:
    node = _node(layer)
    return node is not None and node.isVisible()


def set_shown(layer: Any, shown: bool) -> None:
    """Ticks or unticks a layer, which may be None, in the Layers panel."""
    node = _node(layer)
    if node is not None and shown:
        node.setItemVisibilityCheckedParentRecursive(True)
    elif node is not None:
        node.setItemVisibilityChecked(False)
