"""A picker for the bands of INPUT and EXTRA together. QGIS's own lists one layer's bands only."""

from __future__ import annotations

import re
from functools import partial
from typing import Any

from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingUtils, QgsProject
from qgis.gui import (
    QgsAbstractProcessingParameterWidgetWrapper,
    QgsGui,
)
from qgis.PyQt.QtWidgets import QHBoxLayout, QLineEdit, QMenu, QToolButton, QWidget

from ..handover import RasterInput
from .values import texts_of

# QGIS wraps a picker's widget anew for Python, which lets go of the first wrapper while C++ still
# points to it. Holding that one prevents a crash. These small objects are never released: a Python
# slot on `destroyed` can crash too, and sip calls the wrapper deleted while C++ still needs it.
_LIVE_WIDGETS: list[QWidget] = []


class WrapperMaker:
    """The class that parameters name in their metadata, and that Processing calls for a widget."""

    def __new__(cls, parameter: Any, dialog: Any, row: int, column: int) -> Any:
        from processing.gui.wrappers import DIALOG_MODELER, DIALOG_STANDARD, dialogTypes

        dialog_type = dialogTypes.get(type(dialog).__name__, DIALOG_STANDARD)
        if dialog_type == DIALOG_MODELER:
            # There QGIS's own widget already takes typed numbers.
            wrapper = QgsGui.processingGuiRegistry().createModelerParameterWidget(
                dialog.model, dialog.childId, parameter, dialog.context
            )
        else:
            wrapper = BandPicker(parameter, dialog_type)
        wrapper.setDialog(dialog)
        return wrapper


class BandPicker(QgsAbstractProcessingParameterWidgetWrapper):
    """Band numbers to type, with a menu of the stack's bands to tick."""

    def __init__(self, parameter: Any, dialog_type: Any) -> None:
        super().__init__(parameter, dialog_type)
        self._several = parameter.allowMultiple()
        self._stack: list[Any] = []

    def createWidget(self) -> QWidget:
        widget = QWidget()
        _LIVE_WIDGETS.append(widget)
        widget.setToolTip(self.parameterDefinition().toolTip())
        self._numbers = QLineEdit(
            placeholderText="All, or such as 3,4,5" if self._several else "Not set"
        )
        self._numbers.textChanged.connect(self._announce)
        self._menu = QMenu(widget)
        self._menu.setStyleSheet("QMenu { menu-scrollable: 1; }")
        self._menu.aboutToShow.connect(self._list_bands)
        button = QToolButton(toolTip="Choose from the bands of the stacked rasters")
        button.setIcon(QgsApplication.getThemeIcon("/mIconRaster.svg"))
        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        button.setMenu(self._menu)
        layout = QHBoxLayout(widget)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._numbers)
        layout.addWidget(button)
        return widget

    def postInitialize(self, wrappers: list[Any]) -> None:
        self._stack = [w for w in wrappers if w.parameterDefinition().name() in ("INPUT", "EXTRA")]

    def setWidgetValue(self, value: Any, context: Any) -> None:
        self._numbers.setText(",".join(texts_of(value)))

    def widgetValue(self) -> Any:
        typed = self._typed()
        if not (typed and all(item.isdecimal() for item in typed)):
            return self._numbers.text().strip() or None
        return [int(item) for item in typed] if self._several or len(typed) > 1 else int(typed[0])

    def _announce(self) -> None:
        self.widgetValueHasChanged.emit(self)

    def _typed(self) -> list[str]:
        return re.findall(r"[^,;\s]+", self._numbers.text())

    def _list_bands(self) -> None:
        self._menu.clear()
        for number, name in enumerate(self._band_names(), 1):
            action = self._menu.addAction(f"{number}: {name}".replace("&", "&&"))
            action.setCheckable(True)
            action.setChecked(str(number) in self._typed())
            action.triggered.connect(partial(self._tick, str(number)))
        if self._menu.isEmpty():
            self._menu.addAction("Choose the image first, or type the numbers").setEnabled(False)

    def _tick(self, number: str, ticked: bool) -> None:
        others = [item for item in self._typed() if self._several and item != number]
        self._numbers.setText(",".join([*others, number] if ticked else others))

    def _band_names(self) -> list[str]:
        context = QgsProcessingContext()
        context.setProject(QgsProject.instance())
        names = []
        for wrapper in self._stack:
            value = wrapper.parameterValue()
            for item in value if isinstance(value, list) else [value]:
                is_name = isinstance(item, str)
                layer = QgsProcessingUtils.mapLayerFromString(item, context) if is_name else item
                if RasterInput.accepts(layer):
                    bands = range(1, layer.bandCount() + 1)
                    names += [f"{layer.name()}, {layer.bandName(band)}" for band in bands]
        return names
