"""The dock's keys. They work only while a paint tool is in use, so QGIS keeps its own otherwise."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Callable

from qgis.PyQt.QtCore import QEvent, QObject, Qt
from qgis.PyQt.QtGui import QKeySequence
from qgis.PyQt.QtWidgets import QAbstractSpinBox, QApplication, QLineEdit, QWidget

_KEY_EVENTS = (QEvent.Type.ShortcutOverride, QEvent.Type.KeyPress)
_CONTROL, _SHIFT = Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.ShiftModifier


class Keys(QObject):
    """`actions` is keyed by a lower-case character, or by "undo" or "redo"."""

    def __init__(
        self,
        widgets: list[QWidget],
        actions: Mapping[str, Callable[[], None]],
        is_active: Callable[[], bool],
        parent: QObject,
    ) -> None:
        super().__init__(parent)
        self._widgets, self._actions, self._is_active = widgets, actions, is_active
        for widget in widgets:
            widget.installEventFilter(self)

    def remove(self) -> None:
        for widget in self._widgets:
            widget.removeEventFilter(self)

    def eventFilter(self, _watched: QObject, event: Any) -> bool:
        if event.type() not in _KEY_EVENTS or not self._is_active():
            return False
        action = self._actions.get(_name(event))
        is_typing = isinstance(QApplication.focusWidget(), (QLineEdit, QAbstractSpinBox))
        if action is None or is_typing:
            return False
        # Accepting the override keeps the key from QGIS's shortcuts, and brings it back as a press.
        event.accept()
        if event.type() == QEvent.Type.KeyPress:
            action()
        return True


def _name(event: Any) -> str:
    if event.matches(QKeySequence.StandardKey.Undo):
        return "undo"
    with_control = event.modifiers() in (_CONTROL, _CONTROL | _SHIFT)
    if with_control and event.key() in (Qt.Key.Key_Y, Qt.Key.Key_Z):
        return "redo"
    with_alt = event.modifiers() == Qt.KeyboardModifier.AltModifier
    return "" if with_control or with_alt else event.text().lower()
