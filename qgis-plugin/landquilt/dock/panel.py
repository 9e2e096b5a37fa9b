"""The scatterplot dock: it follows the active raster and connects the controls to its analysis."""

from __future__ import annotations

import shutil
import tempfile
from pathlib import Path
from typing import Any, Callable

from qgis.core import QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QDockWidget, QFileDialog

from .. import icons
from .analysis import Analysis
from .controls import Controls
from .jobs import Lane
from .map_link import MapLink
from .outputs import Outputs
from .partitions import History

_MENU = "&Landquilt"
_NO_RASTER = "Select a raster with two or more bands in the Layers panel."
_SAVED = "Saved partitions (*.json)"
_GEOTIFF = "GeoTIFF (*.tif)"


class ScatterplotDock(QDockWidget):
    """Keeps one analysis for each raster visited, so that switching layers loses nothing."""

    def __init__(self, iface: Any) -> None:
        super().__init__("Landquilt scatterplot", iface.mainWindow())
        self.setObjectName("LandquiltScatterplot")
        self._iface = iface
        self._folder: Path | None = None
        self._analyses: dict[str, Analysis] = {}
        self.analysis: Analysis | None = None
        self.controls = Controls()
        self.link = MapLink(iface.mapCanvas(), self)
        self.setWidget(self.controls)
        self._connect_steps()
        self._connect_map()
        self._show()
        iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self)
        self.hide()
        self.toggleViewAction().setIcon(QIcon(icons.path("scatterplot")))
        iface.addPluginToRasterMenu(_MENU, self.toggleViewAction())
        iface.currentLayerChanged.connect(self._follow)
        QgsProject.instance().layersRemoved.connect(self._forget)
        self.visibilityChanged.connect(self._visibility_changed)

    @property
    def busy(self) -> bool:
        return self.link.busy or any(lane.busy for lane in self._lanes())

    def remove(self) -> None:
        self.visibilityChanged.disconnect(self._visibility_changed)
        self._iface.currentLayerChanged.disconnect(self._follow)
        QgsProject.instance().layersRemoved.disconnect(self._forget)
        self._forget(list(self._analyses))
        for lane in self.findChildren(Lane):
            lane.close()
        self.link.remove()
        self._iface.removePluginRasterMenu(_MENU, self.toggleViewAction())
        self._iface.removeDockWidget(self)
        self.setParent(None)
        self.deleteLater()
        if self._folder:
            shutil.rmtree(self._folder, ignore_errors=True)

    def _connect_steps(self) -> None:
        controls, classes = self.controls, self.controls.class_list
        steps: list[tuple[Any, Callable[..., None]]] = [
            (controls.x_band.activated, lambda a, _: self._plot(a)),
            (controls.y_band.activated, lambda a, _: self._plot(a)),
            (controls.plot.picked, Analysis.pick),
            (controls.plot.drawn, Analysis.draw),
            (controls.grid.triggered, lambda a, *_: a.grid(controls.divisions.value())),
            (controls.split.triggered, lambda a, *_: a.split()),
            (controls.undo.triggered, lambda a, *_: a.undo()),
            (controls.redo.triggered, lambda a, *_: a.redo()),
            (classes.named, Analysis.name_picked),
            (classes.restyled, Analysis.restyle),
            (classes.chosen, Analysis.pick_class),
            (controls.open.triggered, lambda a, *_: self._open(a)),
            (controls.save.triggered, lambda a, *_: self._write(a.save, _SAVED, ".json")),
            (controls.export.triggered, lambda a, *_: self._write(a.export, _GEOTIFF, ".tif")),
            (controls.classify.clicked, lambda a, *_: self._write(a.classify, _GEOTIFF, ".tif")),
        ]
        for signal, step in steps:
            signal.connect(lambda *values, step=step: self._run_step(step, values))
        controls.draw.toggled.connect(controls.plot.set_drawing)
        controls.home.triggered.connect(controls.plot.reset_view)
        controls.cancel.clicked.connect(self._cancel)

    def _connect_map(self) -> None:
        controls, link = self.controls, self.link
        controls.flicker.toggled.connect(link.overlay.set_flicker)
        controls.preview.toggled.connect(link.set_preview)
        controls.locate.triggered.connect(self._use_area_tool)
        link.tool.setAction(controls.locate)
        link.located.connect(controls.plot.show_located)
        link.told.connect(self._tell)
        self._connect_lane(link.highlights)
        self._connect_lane(link.areas)

    def _connect_lane(self, lane: Lane) -> None:
        lane.busy_changed.connect(self._show_busy)
        lane.progressed.connect(lambda percent: self.controls.progress.setValue(int(percent)))
        lane.warned.connect(self._tell)
        lane.failed.connect(self._fail)

    def _run_step(self, step: Callable[..., None], values: tuple[Any, ...]) -> None:
        if self.analysis:
            self._tell("")
            step(self.analysis, *values)

    def _visibility_changed(self, _visible: bool) -> None:
        if self.isHidden():
            self._use_area_tool(False)
            self.link.follow(None)
        else:
            self.link.follow(self.analysis)
            self._follow(self._iface.activeLayer())

    def _follow(self, layer: Any) -> None:
        usable = isinstance(layer, QgsRasterLayer) and layer.isValid() and layer.bandCount() > 1
        if self.isHidden() or not usable or (self.analysis and self.analysis.layer is layer):
            return
        analysis = self._analyses.get(layer.id()) or self._new_analysis(layer)
        self._switch(analysis)
        if analysis.state.plot is None and not analysis.steps.busy:
            self._plot(analysis)

    def _new_analysis(self, layer: QgsRasterLayer) -> Analysis:
        self._folder = self._folder or Path(tempfile.mkdtemp(prefix="landquilt-dock-"))
        analysis = self._analyses[layer.id()] = Analysis(layer, self._folder, self)
        analysis.changed.connect(self._show)
        analysis.told.connect(self._tell)
        self._connect_lane(analysis.steps)
        analysis.outputs.busy_changed.connect(self._show_busy)
        analysis.outputs.failed.connect(self._tell)
        return analysis

    def _switch(self, analysis: Analysis | None) -> None:
        self.analysis = analysis
        self.controls.list_bands(analysis.layer if analysis else None)
        self.link.follow(analysis)
        self._tell("")
        self._show()

    def _forget(self, layer_ids: list[str]) -> None:
        for analysis in [self._analyses.pop(id_) for id_ in layer_ids if id_ in self._analyses]:
            if analysis is self.analysis:
                self._switch(None)
            analysis.discard()

    def _plot(self, analysis: Analysis) -> None:
        bands = self.controls.x_band.currentIndex() + 1, self.controls.y_band.currentIndex() + 1
        plot = analysis.state.plot
        if bands[0] == bands[1]:
            self._tell("Choose two different bands.")
        elif plot is None or bands != (plot.x.band, plot.y.band) or analysis.steps.busy:
            if analysis.state.table:
                self._tell("Undo returns to the earlier bands and their partitions.")
            analysis.plot(*bands)

    def _open(self, analysis: Analysis) -> None:
        kinds = "Saved partitions and look-up tables (*.json *.tif *.tiff)"
        name, _ = QFileDialog.getOpenFileName(self, "Open partitions", "", kinds)
        if name:
            analysis.open(Path(name))

    def _write(self, write: Callable[[Path], None], kinds: str, suffix: str) -> None:
        dialog = QFileDialog(self, "Save as", "", kinds)
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix(suffix)
        if dialog.exec():
            write(Path(dialog.selectedFiles()[0]))
        dialog.deleteLater()

    def _use_area_tool(self, wanted: bool) -> None:
        if wanted:
            self._iface.mapCanvas().setMapTool(self.link.tool)
        else:
            self._iface.mapCanvas().unsetMapTool(self.link.tool)
            self.link.tool.clear()

    def _lanes(self) -> list[Lane | Outputs]:
        own: list[Any] = [
            lane for each in self._analyses.values() for lane in (each.steps, each.outputs)
        ]
        return [*own, self.link.highlights, self.link.areas]

    def _cancel(self) -> None:
        for lane in self._lanes():
            lane.cancel()
        self._fail("Cancelled.")

    def _show(self) -> None:
        self.controls.title.setText(self.analysis.layer.name() if self.analysis else _NO_RASTER)
        self.controls.show_history(self.analysis.history if self.analysis else History())
        self.controls.open.setEnabled(self.analysis is not None)
        if self.analysis and self.analysis.state.table is None and not self.controls.status.text():
            self._tell("Draw a partition or lay a grid, then pick partitions to see their pixels.")
        self.link.refresh()

    def _show_busy(self) -> None:
        self.controls.cancel.setEnabled(any(lane.busy for lane in self._lanes()))
        self.controls.progress.reset()

    def _tell(self, message: str) -> None:
        self.controls.status.setText(message)

    def _fail(self, message: str) -> None:
        self._tell(message)
        self.controls.show_history(self.analysis.history if self.analysis else History())
