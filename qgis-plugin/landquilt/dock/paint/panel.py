"""The paint dock itself: it connects controls, keys and map tool to the chosen image's editor."""

from __future__ import annotations

from functools import partial
from typing import Any, Callable

from qgis.core import QgsGeometry, QgsPointXY, QgsProject, QgsRasterLayer, QgsVectorLayer
from qgis.gui import QgsDockWidget
from qgis.PyQt.QtCore import Qt, QTimer, QUrl
from qgis.PyQt.QtGui import QDesktopServices, QIcon
from qgis.PyQt.QtWidgets import QAction

from ... import icons
from ..errors import DockError
from ..jobs import Lane
from . import display, images
from .controls import TOOL_KEYS, Controls
from .editor import Editor, View
from .keys import Keys
from .map_maker import MapOptions
from .painting import Table
from .project_layers import IMAGE_PROPERTY
from .services import Place
from .take_over import TakeOverDialog
from .tools import PaintTool, Tool

_MENU = "&Landquilt"
# In the image's pixels. A brush with this radius always holds a pixel's centre.
_SMALLEST_RADIUS = 0.75
_SIZE_STEP = 1.25


class PaintDock(QgsDockWidget):
    def __init__(self, iface: Any) -> None:
        super().__init__("Paint a map", iface.mainWindow())
        self.setObjectName("LandquiltPaint")
        self._iface, self._canvas = iface, iface.mapCanvas()
        self._places: list[Place] = []
        self._message, self._is_fault = "", False
        # False once the image was removed: the user chooses the next, unless a layer is added.
        self._chooses = True
        self.editor: Editor | None = None
        self.controls = Controls()
        self.tool = PaintTool(self._canvas, self._brush_radius)
        self.action = QAction(QIcon(icons.path("paint")), "Paint a map", self, checkable=True)
        self.action.setToolTip("Paint a map: teach Landquilt your classes with a few strokes")
        self.setToggleVisibilityAction(self.action)
        self.setWidget(self.controls)
        # A project adds its layers one by one; the image is chosen once all are there.
        self._listing = QTimer(self, interval=0, singleShot=True, timeout=self._list_images)
        self._connect_controls()
        self._keys = self._make_keys()
        iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self)
        self.hide()
        iface.addPluginToRasterMenu(_MENU, self.action)
        iface.addToolBarIcon(self.action)
        for signal, slot in self._outside_signals():
            signal.connect(slot)
        self._show()

    @property
    def busy(self) -> bool:
        return self._listing.isActive() or (self.editor is not None and self.editor.busy)

    def remove(self) -> None:
        for signal, slot in self._outside_signals():
            signal.disconnect(slot)
        self._listing.stop()
        for lane in self.findChildren(Lane):
            lane.close()
        self._close_editor()
        self._keys.remove()
        self.tool.remove()
        self._iface.removeToolBarIcon(self.action)
        self._iface.removePluginRasterMenu(_MENU, self.action)
        self._iface.removeDockWidget(self)
        self.setParent(None)
        self.deleteLater()

    def _outside_signals(self) -> list[tuple[Any, Callable[..., None]]]:
        project = QgsProject.instance()
        return [
            (project.layersAdded, self._layers_added),
            (project.layersRemoved, self._layers_changed),
            (project.layerTreeRoot().nameChanged, self._layers_changed),
            (project.layersWillBeRemoved, self._layers_leaving),
            (self._iface.projectRead, self._layers_changed),
            (self._canvas.mapToolSet, self._tool_changed),
            (self.visibilityChanged, self._visibility_changed),
        ]

    def _connect_controls(self) -> None:
        controls, classes = self.controls, self.controls.classes
        steps: list[tuple[Any, Callable[..., None]]] = [
            (classes.added, self._add_class),
            (classes.picked, self._pick),
            (classes.restyled, Editor.restyle),
            (classes.merged, Editor.merge),
            (classes.take_over_asked, self._take_over),
            (classes.new_painting_asked, self._start_afresh),
            (controls.undo.clicked, lambda e, *_: e.document.undo()),
            (controls.redo.clicked, lambda e, *_: e.document.redo()),
            (controls.opacity.valueChanged, lambda e, percent: e.set_opacity(percent / 100)),
            (controls.next_place.clicked, lambda e, *_: e.next_place()),
            (controls.places.itemClicked, self._visit),
            (controls.make.clicked, self._make_map),
            (controls.cancel.clicked, lambda e, *_: e.cancel()),
            (controls.report.clicked, self._open_report),
            (self.tool.drawn, self._drawn),
            (self.tool.clicked, self._clicked),
        ]
        for tool, button in controls.tools.items():
            steps.append((button.clicked, lambda e, *_, tool=tool: self._use(e, tool)))
        for view, button in controls.views.items():
            steps.append((button.clicked, lambda e, *_, view=view: e.set_view(view)))
        for signal, step in steps:
            signal.connect(lambda *values, step=step: self._run_step(step, *values))
        controls.image.activated.connect(self._image_chosen)
        controls.open_image.clicked.connect(self._open_image)

    def _make_keys(self) -> Keys:
        controls = self.controls
        actions: dict[str, Callable[[], None]] = {
            "undo": controls.undo.click,
            "redo": controls.redo.click,
            "n": controls.next_place.click,
            "h": partial(self._run_step, Editor.toggle_view, View.IMAGE),
            "d": partial(self._run_step, Editor.toggle_view, View.DOUBT),
            "[": lambda: controls.size.setValue(int(controls.size.value() / _SIZE_STEP)),
            "]": lambda: controls.size.setValue(int(controls.size.value() * _SIZE_STEP) + 1),
            **{key.lower(): controls.tools[tool].click for tool, key in TOOL_KEYS.items()},
            **{key: partial(controls.classes.press_key, key) for key in "1234567890"},
        }
        widgets = [self._canvas, controls, controls.classes.rows, controls.places, controls.image]
        return Keys(widgets, actions, lambda: self._active_tool() is not None, self)

    def _run_step(self, step: Callable[..., None], *values: Any) -> None:
        if self.editor is not None:
            self._message, self._is_fault = "", False
            try:
                step(self.editor, *values)
            except DockError as error:
                self._fail(str(error))
            self._show()

    def _add_class(self, editor: Editor, name: str) -> None:
        editor.add_class(name)
        self._ensure_brush(editor)

    def _pick(self, editor: Editor, code: int) -> None:
        editor.pick(code)
        self._ensure_brush(editor)

    def _ensure_brush(self, editor: Editor) -> None:
        """Whoever picks a class wants to paint with it. The keyboard's focus stays where it is."""
        if self._active_tool() in (None, Tool.ERASER):
            focused = self.focusWidget()
            self._use(editor, Tool.MEND if editor.is_on_map else Tool.BRUSH)
            if focused is self.controls.classes.name:
                focused.setFocus()

    def _use(self, editor: Editor, tool: Tool) -> None:
        if tool is not Tool.ERASER and (tool is Tool.MEND) != editor.is_on_map:
            editor.set_view(View.MAP if tool is Tool.MEND else View.PREVIEW)
        self.tool.set_kind(tool)
        self._canvas.setMapTool(self.tool)
        self._canvas.setFocus()

    def _drawn(self, editor: Editor, shape: QgsGeometry) -> None:
        if self.tool.kind is Tool.ERASER:
            editor.erase(shape)
        else:
            editor.paint(shape, Table.CORRECTIONS if self.tool.kind is Tool.MEND else Table.STROKES)

    def _clicked(self, editor: Editor, point: QgsPointXY) -> None:
        if self.tool.kind is Tool.MEND:
            editor.mend_region(point)
        else:
            editor.grow(point, self.controls.tolerance.value() / 100)

    def _visit(self, editor: Editor, item: Any) -> None:
        editor.places.go_to(self._places[self.controls.places.row(item)])

    def _make_map(self, editor: Editor, *_: Any) -> None:
        controls = self.controls
        self._canvas.setFocus()
        editor.make_map(MapOptions(controls.regions.isChecked(), controls.smallest.value()))

    def _open_report(self, editor: Editor, *_: Any) -> None:
        if editor.document.folder is not None:
            QDesktopServices.openUrl(QUrl.fromLocalFile(str(editor.document.folder.report)))

    def _take_over(self, editor: Editor) -> None:
        layers = [
            layer
            for layer in QgsProject.instance().layerTreeRoot().layerOrder()
            if isinstance(layer, QgsVectorLayer)
            and layer.isValid()
            and layer.customProperty(IMAGE_PROPERTY) != editor.image.id()
        ]
        if not layers:
            raise DockError("The project has no vector layer to take over. Add yours to it first.")
        dialog = TakeOverDialog(layers, self)
        accepted = dialog.exec()
        dialog.deleteLater()
        if accepted:
            editor.take_over(dialog.layer, dialog.field)
            self._ensure_brush(editor)

    def _start_afresh(self, editor: Editor) -> None:
        image, folder = editor.image, editor.document.folder
        if editor.document.layers is not None and folder is not None:
            editor.document.layers.release()
            self._open(image, afresh=True)
            self._tell(f"The earlier painting stays in '{folder.path}'.")

    def _image_chosen(self, index: int) -> None:
        image = QgsProject.instance().mapLayer(self.controls.image.itemData(index))
        if self.editor is None or image is not self.editor.image:
            self._open(image)

    def _open_image(self) -> None:
        try:
            image = images.ask_for_file(self)
        except DockError as error:
            self._fail(str(error))
        else:
            if image is not None:
                self._open(image)

    def _open(self, image: QgsRasterLayer, afresh: bool = False) -> None:
        self._close_editor()
        self._tell("")
        try:
            editor = self.editor = Editor(image, self._canvas, afresh, self)
        except DockError as error:
            self._fail(str(error))
            return
        editor.changed.connect(self._show)
        editor.told.connect(self._tell)
        editor.failed.connect(self._fail)
        editor.maker.runs.progressed.connect(self._show_progress)
        image.crsChanged.connect(self._image_changed)
        image.dataSourceChanged.connect(self._image_changed)
        editor.set_opacity(self.controls.opacity.value() / 100)
        editor.set_active(not self.isHidden())
        images.remember(image)
        images.list_in(self.controls.image, image)
        self.controls.smallest.setValue(editor.maker.options.minimum_hectares)
        self.controls.regions.setChecked(editor.maker.options.with_regions)
        if editor.document.folder is None:
            self.controls.classes.name.setFocus()
        else:
            self._tell(f"Your painting is open again, from '{editor.document.folder.path}'.")

    def _close_editor(self) -> None:
        editor, self.editor = self.editor, None
        if editor is not None:
            editor.image.crsChanged.disconnect(self._image_changed)
            editor.image.dataSourceChanged.disconnect(self._image_changed)
            editor.close()
            self._canvas.unsetMapTool(self.tool)

    def _image_changed(self) -> None:
        """The layer has another file or CRS now, so it is opened anew."""
        self._close_editor()
        self._listing.start()

    def _layers_added(self, *_: Any) -> None:
        self._chooses = True
        self._listing.start()

    def _layers_changed(self, *_: Any) -> None:
        self._listing.start()

    def _layers_leaving(self, layers: list[Any]) -> None:
        editor = self.editor
        if editor is not None and (editor.image.id() in layers or editor.image in layers):
            name, folder = editor.image.name(), editor.document.folder
            self._close_editor()
            self._chooses = folder is None
            if folder is not None:
                self._tell(f"'{name}' was closed. Its painting is kept in '{folder.path}'.")

    def _list_images(self) -> None:
        if self.isHidden():
            return
        if self.editor is None and self._chooses:
            image = images.likeliest(self._iface.activeLayer())
            if image is not None:
                self._open(image)
        images.list_in(self.controls.image, self.editor.image if self.editor else None)
        self._show()

    def _visibility_changed(self, _visible: bool) -> None:
        """A dock behind another's tab is invisible but not hidden, and goes on working."""
        if self.isHidden():
            self._canvas.unsetMapTool(self.tool)
        if self.editor is not None:
            self.editor.set_active(not self.isHidden())
        self._listing.start()

    def _tool_changed(self, *_: Any) -> None:
        self._show()

    def _active_tool(self) -> Tool | None:
        return self.tool.kind if self._canvas.mapTool() is self.tool else None

    def _brush_radius(self) -> float:
        zoom = self.editor.space.screen_pixels_per_pixel() if self.editor else 1
        return max(self.controls.size.value() / 2, _SMALLEST_RADIUS * zoom)

    def _show(self) -> None:
        editor = self.editor
        if editor is not None and self.tool.kind is Tool.MEND and not editor.is_on_map:
            self.tool.set_kind(Tool.BRUSH)
        tool = self._active_tool()
        self._places = display.show_editor(self.controls, editor)
        self.controls.show_tool(tool)
        self.controls.show_status(self._message or display.hint(editor, tool), self._is_fault)
        if editor is not None and editor.code is not None:
            self.tool.set_colour(editor.painting.classes[editor.code].colour)

    def _show_progress(self, percent: float) -> None:
        self.controls.progress.setValue(int(percent))

    def _tell(self, message: str) -> None:
        self._message, self._is_fault = message, False
        self._show()

    def _fail(self, message: str) -> None:
        self._message, self._is_fault = message, True
        self._show()
