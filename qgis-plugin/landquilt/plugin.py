"""What QGIS loads and unloads."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsApplication

from .engine import shared_engine
from .provider import Provider


class Plugin:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._provider: Provider | None = None
        self._widgets: list[Any] = []

    def initProcessing(self) -> None:
        if self._provider is None:
            self._provider = Provider()
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        from . import dock, menu
        from .dock import paint

        self.initProcessing()
        self._widgets = [add(self._iface) for add in (paint.install, dock.install, menu.Menu)]

    def unload(self) -> None:
        while self._widgets:
            self._widgets.pop().remove()
        if self._provider is not None:
            QgsApplication.processingRegistry().removeProvider(self._provider)
            self._provider = None
        shared_engine().stop()
