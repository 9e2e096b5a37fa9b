"""The list of classes, with their keys and training, and the field that adds one."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping

from qgis.core import QgsApplication
from qgis.gui import QgsColorDialog
from qgis.PyQt.QtCore import QPoint, QRectF, QSize, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QIcon, QPainter, QPixmap
from qgis.PyQt.QtWidgets import (
    QAbstractItemView,
    QHBoxLayout,
    QHeaderView,
    QLineEdit,
    QMenu,
    QSizePolicy,
    QToolButton,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from ..classes import Classes
from .painting import Painting

_SWATCH, _NAME, _TRAINING = range(3)
_CODE = Qt.ItemDataRole.UserRole
_SWATCH_SIDE = 20
_KEYS = "1234567890"


class ClassTable(QWidget):
    added = pyqtSignal(str)
    picked = pyqtSignal(int)
    restyled = pyqtSignal(int, str, str)
    merged = pyqtSignal(int, object)
    take_over_asked = pyqtSignal()
    new_painting_asked = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self._classes: Classes = {}
        self.rows = QTreeWidget(columnCount=3, rootIsDecorated=False, headerHidden=True)
        self.rows.setIconSize(QSize(_SWATCH_SIDE, _SWATCH_SIDE))
        self.rows.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.rows.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.rows.setAllColumnsShowFocus(True)
        self.rows.setMinimumHeight(4 * (_SWATCH_SIDE + 4) + 4)
        self.rows.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        header, modes = self.rows.header(), QHeaderView.ResizeMode
        header.setStretchLastSection(False)
        header.setMinimumSectionSize(_SWATCH_SIDE)
        header.setSectionResizeMode(modes.ResizeToContents)
        header.setSectionResizeMode(_NAME, modes.Stretch)
        self.name = QLineEdit(placeholderText="New class, then Enter")
        self.add = QToolButton(icon=QgsApplication.getThemeIcon("/symbologyAdd.svg"))
        self.add.setToolTip("Add a class of this name")
        self.menu = QMenu(self)
        more = QToolButton(text="More", toolTip="Rename, recolour, merge, delete, take over")
        more.setMenu(self.menu)
        more.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        row = QHBoxLayout()
        for widget in (self.name, self.add, more):
            row.addWidget(widget)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(row)
        layout.addWidget(self.rows)
        self.name.returnPressed.connect(self._add)
        self.add.clicked.connect(self._add)
        self.menu.aboutToShow.connect(self._fill_menu)
        self.rows.currentItemChanged.connect(self._pick)
        self.rows.itemDoubleClicked.connect(self._edit)
        self.rows.itemChanged.connect(self._rename)
        self.rows.customContextMenuRequested.connect(self._pop_up)

    def show_classes(
        self, painting: Painting, pixels: Mapping[int, int], picked: int | None
    ) -> None:
        self.rows.blockSignals(True)
        if list(painting.classes.items()) != list(self._classes.items()):
            self._classes = painting.classes
            self._list()
        strokes = Counter(stroke.code for stroke in painting.strokes.values())
        for index, code in enumerate(self._classes):
            item = self.rows.topLevelItem(index)
            item.setText(_TRAINING, _amount(strokes[code], pixels.get(code)))
            if code == picked and item is not self.rows.currentItem():
                self.rows.setCurrentItem(item)
        self.rows.blockSignals(False)

    def press_key(self, key: str) -> None:
        """Picks the class that a number key stands for."""
        for code, own in zip(self._classes, _KEYS):
            if own == key:
                self.picked.emit(code)

    def _list(self) -> None:
        """Reuses the rows, since one of them may have a name's editor open."""
        while self.rows.topLevelItemCount() > len(self._classes):
            self.rows.takeTopLevelItem(self.rows.topLevelItemCount() - 1)
        for index, (code, each) in enumerate(self._classes.items()):
            item = self.rows.topLevelItem(index)
            if item is None:
                item = QTreeWidgetItem(self.rows)
                item.setFlags(item.flags() | Qt.ItemFlag.ItemIsEditable)
                item.setSizeHint(_SWATCH, QSize(_SWATCH_SIDE + 8, _SWATCH_SIDE + 4))
                item.setToolTip(_SWATCH, "Its number key picks it. Double-click to recolour.")
                item.setToolTip(_NAME, "Double-click to rename")
                item.setToolTip(_TRAINING, "Many small strokes teach more than a few large ones")
            item.setData(_SWATCH, _CODE, code)
            item.setIcon(_SWATCH, self._swatch(each.colour, _KEYS[index : index + 1]))
            item.setText(_NAME, each.name)

    def _swatch(self, colour: str, key: str) -> QIcon:
        scale = self.devicePixelRatioF()
        picture = QPixmap(round(_SWATCH_SIDE * scale), round(_SWATCH_SIDE * scale))
        picture.setDevicePixelRatio(scale)
        picture.fill(Qt.GlobalColor.transparent)
        box = QRectF(0.5, 0.5, _SWATCH_SIDE - 1, _SWATCH_SIDE - 1)
        painter = QPainter(picture)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QColor("white"))
        painter.setBrush(QColor(colour))
        painter.drawRoundedRect(box, 4, 4)
        painter.setPen(QColor("black" if QColor(colour).lightness() > 150 else "white"))
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, key)
        painter.end()
        icon = QIcon(picture)
        # Qt would tint the picked class's colour.
        icon.addPixmap(picture, QIcon.Mode.Selected)
        return icon

    def _add(self) -> None:
        name = self.name.text()
        self.name.clear()
        self.name.setFocus()
        if name.strip():
            self.added.emit(name)

    def _pick(self, item: QTreeWidgetItem | None) -> None:
        if item is not None:
            self.picked.emit(item.data(_SWATCH, _CODE))

    def _edit(self, item: QTreeWidgetItem, column: int) -> None:
        if column != _SWATCH:
            self.rows.editItem(item, _NAME)
            return
        code = item.data(_SWATCH, _CODE)
        old = self._classes[code]
        colour = QgsColorDialog.getColor(QColor(old.colour), self, old.name)
        if colour.isValid():
            self.restyled.emit(code, old.name, colour.name())

    def _rename(self, item: QTreeWidgetItem) -> None:
        """The row keeps its old name unless the new one is accepted."""
        code, name = item.data(_SWATCH, _CODE), item.text(_NAME)
        self.rows.blockSignals(True)
        item.setText(_NAME, self._classes[code].name)
        self.rows.blockSignals(False)
        self.restyled.emit(code, name, self._classes[code].colour)

    def _pop_up(self, position: QPoint) -> None:
        self.menu.popup(self.rows.viewport().mapToGlobal(position))

    def _fill_menu(self) -> None:
        self.menu.clear()
        item = self.rows.currentItem()
        if item is not None:
            code = item.data(_SWATCH, _CODE)
            self.menu.addAction("Rename", lambda: self._edit(item, _NAME))
            self.menu.addAction("Recolour…", lambda: self._edit(item, _SWATCH))
            merge = self.menu.addMenu("Merge into")
            merge.setEnabled(len(self._classes) > 1)
            for other, each in self._classes.items():
                if other != code:
                    name = each.name.replace("&", "&&")
                    merge.addAction(name, lambda *_, other=other: self.merged.emit(code, other))
            self.menu.addAction("Delete", lambda: self.merged.emit(code, None))
            self.menu.addSeparator()
        self.menu.addAction("Take over a training layer…", lambda: self.take_over_asked.emit())
        if self._classes:
            self.menu.addAction("Start a new painting", lambda: self.new_painting_asked.emit())


def _amount(strokes: int, pixels: int | None) -> str:
    if not strokes:
        return "not painted"
    count = f"{strokes:,} stroke{'s' * (strokes != 1)}"
    return count if pixels is None else f"{count}, {pixels:,} px"
