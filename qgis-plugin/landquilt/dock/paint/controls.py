"""The paint dock's widgets and their layout."""

from __future__ import annotations

from qgis.core import QgsApplication
from qgis.gui import QgsDoubleSpinBox, QgsScrollArea
from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import (
    QAbstractButton,
    QButtonGroup,
    QCheckBox,
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QListWidget,
    QProgressBar,
    QPushButton,
    QSizePolicy,
    QSlider,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from ... import icons
from .class_table import ClassTable
from .editor import View
from .tools import Tool

TOOL_KEYS = {Tool.BRUSH: "B", Tool.POLYGON: "P", Tool.GROW: "G", Tool.ERASER: "E", Tool.MEND: "M"}
TOOL_HINTS = {
    Tool.BRUSH: "Drag over ground of the picked class.",
    Tool.POLYGON: "Click the corners and right-click to finish, or drag around an area.",
    Tool.GROW: "Click to paint the similar pixels around that point.",
    Tool.ERASER: "Drag over strokes to erase them; on the map, over corrections.",
    Tool.MEND: "Click a region of the map to give it the picked class, or drag over pixels.",
}
_VIEW_HINTS = {
    View.IMAGE: "The image with nothing over it (H goes there and back)",
    View.PREVIEW: "What the classifier makes of your strokes so far",
    View.DOUBT: "Bright where the classifier is unsure (D goes there and back)",
    View.MAP: "The finished map, with your corrections",
}
_NOTE = "QLabel { padding: 6px; border-radius: 4px; background: %s; }"
_LABEL_CHARACTERS = 9


class Controls(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.image = QComboBox(minimumContentsLength=8)
        self.image.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.open_image = _icon_button("mActionAddRasterLayer", "Open an image file")
        self.classes = ClassTable()
        self.tools = {tool: _tool_button(tool) for tool in Tool}
        self.undo = _icon_button("mActionUndo", "Undo (Ctrl+Z)")
        self.redo = _icon_button("mActionRedo", "Redo (Ctrl+Shift+Z)")
        self.size = _slider(2, 80, 12, "The brush's width on the screen ([ and ])")
        self.tolerance = _slider(5, 150, 50, "How unlike the clicked pixel others may be")
        self._amount_label = self._label("Size")
        self.views = {view: _view_button(view) for view in View}
        self._view_group = QButtonGroup(self)
        for button in self.views.values():
            self._view_group.addButton(button)
        self.opacity = _slider(10, 100, 65, "How much the preview covers the image")
        self.next_place = QPushButton(QIcon(icons.path("next-place")), "Next place")
        self.next_place.setToolTip("Go to where a stroke would help most (N)")
        self.places = QListWidget(horizontalScrollBarPolicy=Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.places.setIconSize(QSize(14, 14))
        self.places.setFixedHeight(4 * self.fontMetrics().lineSpacing() + 8)
        self.smallest = QgsDoubleSpinBox(maximum=1e6, decimals=3, suffix=" ha")
        self.smallest.setSpecialValueText("any size")
        self.smallest.setToolTip("Regions of the map below this area join a neighbour")
        self.regions = QCheckBox("Polygons", toolTip="Also make the map's regions as polygons")
        self.make = QPushButton(QIcon(icons.path("landquilt")), "Make the map")
        self.make.setToolTip("Classify the whole image, and apply your corrections")
        self.make.setMinimumHeight(2 * self.fontMetrics().height())
        self.cancel = QPushButton("Cancel", visible=False)
        self.report = _icon_button("mIconHtml", "Open the map's report")
        self.progress = QProgressBar(textVisible=False, maximumHeight=4)
        self.status = QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self.status.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.status.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.status.setMinimumHeight(3 * self.fontMetrics().lineSpacing() + 14)
        # A long path in a message must not widen the dock.
        self.status.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Minimum)
        self.work = QWidget()
        self._lay_out()
        self.show_tool(None)
        # A clicked button that is then disabled would pass the keyboard on to some text field.
        for button in self.findChildren(QAbstractButton):
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)

    def show_tool(self, active: Tool | None) -> None:
        for tool, button in self.tools.items():
            button.setChecked(tool is active)
        grows = active is Tool.GROW
        self._amount_label.setText("Tolerance" if grows else "Size")
        self.size.setVisible(not grows)
        self.size.setEnabled(active is not Tool.POLYGON)
        self.tolerance.setVisible(grows)

    def show_status(self, text: str, is_fault: bool) -> None:
        """The tints are translucent, so that they suit light and dark themes."""
        style = _NOTE % ("rgba(230, 90, 30, 70)" if is_fault else "rgba(60, 130, 200, 30)")
        if style != self.status.styleSheet():
            self.status.setStyleSheet(style)
        self.status.setText(text)

    def _lay_out(self) -> None:
        work = QVBoxLayout(self.work)
        work.setContentsMargins(0, 0, 0, 0)
        work.addWidget(_heading("Classes"))
        work.addWidget(self.classes, 1)
        work.addLayout(_row(_heading("Paint"), self.undo, self.redo, wide=0))
        work.addLayout(_row(*self.tools.values(), spacing=2))
        work.addLayout(_row(self._amount_label, self.size, self.tolerance))
        work.addWidget(_heading("Look"))
        work.addLayout(_row(*self.views.values(), spacing=0))
        work.addLayout(_row(self._label("Opacity"), self.opacity))
        work.addWidget(self.next_place)
        work.addWidget(self.places)
        work.addWidget(_heading("Finish"))
        work.addLayout(_row(QLabel("Smallest region"), self.smallest, self.regions, wide=1))
        work.addLayout(_row(self.make, self.cancel, self.report, wide=0))
        layout = QVBoxLayout(self)
        layout.addLayout(_row(_heading("Image"), self.image, self.open_image, wide=1))
        # On a small screen the middle scrolls, and the messages stay in sight.
        scroll = QgsScrollArea(widgetResizable=True, frameShape=QFrame.Shape.NoFrame)
        scroll.setVerticalOnly(True)
        scroll.setWidget(self.work)
        layout.addWidget(scroll, 1)
        layout.addWidget(self.progress)
        layout.addWidget(self.status)

    def _label(self, text: str) -> QLabel:
        return QLabel(text, minimumWidth=_LABEL_CHARACTERS * self.fontMetrics().averageCharWidth())


def _heading(text: str) -> QLabel:
    label = QLabel(text)
    font = label.font()
    font.setBold(True)
    label.setFont(font)
    return label


def _icon_button(icon: str, hint: str) -> QToolButton:
    button = QToolButton(icon=QgsApplication.getThemeIcon(f"/{icon}.svg"), toolTip=hint)
    button.setAutoRaise(True)
    button.setAccessibleName(hint)
    return button


def _tool_button(tool: Tool) -> QToolButton:
    button = QToolButton(text=tool.value, checkable=True, autoRaise=True, iconSize=QSize(24, 24))
    button.setIcon(QIcon(icons.path(tool.value.lower())))
    button.setToolTip(f"{tool.value} ({TOOL_KEYS[tool]}). {TOOL_HINTS[tool]}")
    button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
    button.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
    return button


def _view_button(view: View) -> QToolButton:
    button = QToolButton(text=view.value, checkable=True, toolTip=_VIEW_HINTS[view])
    button.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
    return button


def _slider(lowest: int, highest: int, value: int, hint: str) -> QSlider:
    slider = QSlider(Qt.Orientation.Horizontal, toolTip=hint)
    slider.setRange(lowest, highest)
    slider.setValue(value)
    return slider


def _row(*widgets: QWidget, wide: int | None = None, spacing: int = -1) -> QHBoxLayout:
    """The widget at the index `wide` takes the spare room; without one, all but labels share it."""
    row = QHBoxLayout()
    row.setSpacing(spacing)
    for index, widget in enumerate(widgets):
        grows = not isinstance(widget, QLabel) if wide is None else index == wide
        row.addWidget(widget, int(grows))
    return row
