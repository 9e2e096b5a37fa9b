"""The scatterplot dock's widgets, their layout and what they show."""

from __future__ import annotations

from qgis.core import QgsApplication, QgsRasterLayer
from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtWidgets import (
    QAction,
    QActionGroup,
    QCheckBox,
    QComboBox,
    QHBoxLayout,
    QLabel,
    QProgressBar,
    QPushButton,
    QSpinBox,
    QToolBar,
    QVBoxLayout,
    QWidget,
)

from .class_list import ClassList
from .partitions import History
from .plot import PlotWidget


class Controls(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.title = QLabel(textFormat=Qt.TextFormat.PlainText)
        self.x_band = _band_box()
        self.y_band = _band_box()
        self.tools = QToolBar(iconSize=QSize(18, 18))
        self._add_tools()
        self.plot = PlotWidget()
        self.class_list = ClassList()
        self.flicker = QCheckBox("Flicker", checked=True)
        self.preview = QCheckBox("Preview classes")
        self.classify = QPushButton("Classify…")
        self.status = QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self.status.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        self.status.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.progress = QProgressBar(textVisible=False, maximumHeight=6)
        self.cancel = QPushButton("Cancel", enabled=False)
        layout = QVBoxLayout(self)
        layout.addWidget(self.title)
        layout.addLayout(_row(QLabel("X"), self.x_band, QLabel("Y"), self.y_band))
        for widget in (self.tools, self.plot, self.class_list):
            layout.addWidget(widget)
        layout.addLayout(_row(self.flicker, self.preview, self.cancel, self.classify))
        layout.addWidget(self.progress)
        layout.addWidget(self.status)
        layout.setStretchFactor(self.plot, 1)

    def list_bands(self, layer: QgsRasterLayer | None) -> None:
        """Chooses bands 3 and 4, often red and near infrared; of a transformed image, 1 and 2."""
        names = [layer.bandName(band + 1) for band in range(layer.bandCount())] if layer else []
        transformed = bool(names) and names[0].endswith(("Brightness", "PC1", "CC1"))
        first = 0 if len(names) < 4 or transformed else 2
        for box, index in ((self.x_band, first), (self.y_band, first + 1)):
            box.clear()
            box.addItems(names)
            box.setCurrentIndex(index)

    def show_history(self, history: History) -> None:
        state = history.present
        self.plot.show_partitions(state)
        self.class_list.show_partitions(state)
        if state.plot:
            self.x_band.setCurrentIndex(state.plot.x.band - 1)
            self.y_band.setCurrentIndex(state.plot.y.band - 1)
        for control in (self.pick, self.draw, self.locate, self.grid, self.home):
            control.setEnabled(state.plot is not None)
        for control in (self.save, self.classify):
            control.setEnabled(state.table is not None)
        self.export.setEnabled(bool(state.labels))
        self.split.setEnabled(bool(state.picked))
        self.undo.setEnabled(bool(history.past))
        self.redo.setEnabled(bool(history.future))

    def _add_tools(self) -> None:
        self.pick = self._tool(
            "mActionSelect", "Pick", "Click a partition, with Shift for more; drag to pan"
        )
        self.draw = self._tool(
            "mActionCapturePolygon", "Draw", "Click corners or drag; right-click to finish"
        )
        self.locate = self._tool(
            "mActionSelectRectangle", "Locate", "Drag over the map to see its pixels in the plot"
        )
        modes = QActionGroup(self)
        for mode in (self.pick, self.draw, self.locate):
            mode.setCheckable(True)
        modes.addAction(self.pick)
        modes.addAction(self.draw)
        self.pick.setChecked(True)
        self.tools.addSeparator()
        self.grid = self._tool("grid", "Grid", "Start again from a regular grid")
        self.divisions = QSpinBox(minimum=1, maximum=128, value=16, toolTip="Grid columns and rows")
        self.tools.addWidget(self.divisions)
        self.split = self._tool("mActionSplitFeatures", "Split", "Quarter the picked partitions")
        self.tools.addSeparator()
        self.undo = self._tool("mActionUndo", "Undo", "Take back the last step")
        self.redo = self._tool("mActionRedo", "Redo", "Repeat the step taken back")
        self.home = self._tool("mActionZoomFullExtent", "Reset view", "Zoom to the pixels")
        self.tools.addSeparator()
        self.open = self._tool("mActionFileOpen", "Open", "Saved partitions, or any look-up table")
        self.save = self._tool("mActionFileSave", "Save", "The partitions and their classes")
        self.export = self._tool("mActionSharingExport", "Export", "A table for Table look-up")

    def _tool(self, icon: str, text: str, hint: str) -> QAction:
        action = self.tools.addAction(QgsApplication.getThemeIcon(f"/{icon}.svg"), text)
        action.setToolTip(f"{text}: {hint[0].lower()}{hint[1:]}")
        return action


def _band_box() -> QComboBox:
    box = QComboBox(minimumContentsLength=8)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    return box


def _row(*widgets: QWidget) -> QHBoxLayout:
    row = QHBoxLayout()
    for widget in widgets:
        row.addWidget(widget, 0 if isinstance(widget, QLabel) else 1)
    return row
