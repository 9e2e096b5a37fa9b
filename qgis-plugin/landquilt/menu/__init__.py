"""What the plugin adds to the window beside its docks: three menu items, and the offer of Java."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QAction

from .. import manual
from ..engine import shared_engine
from .java_offer import JavaOffer
from .sheets import choose_sheets

_MENU = "&Landquilt"


class Menu:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._offer = JavaOffer(iface)
        shared_engine().when_java_is_missing = self._offer.wanted.emit
        self._actions = []
        for text, act in (
            ("Add a Folder of Sheets…", lambda: choose_sheets(iface)),
            ("Fetch Java…", self._offer.ask),
            ("Manual", lambda: QDesktopServices.openUrl(QUrl(manual.page_url("index")))),
        ):
            action = QAction(text, iface.mainWindow())
            action.triggered.connect(lambda _, act=act: act())
            iface.addPluginToRasterMenu(_MENU, action)
            self._actions.append(action)

    def remove(self) -> None:
        shared_engine().when_java_is_missing = None
        self._offer.close()
        for action in self._actions:
            self._iface.removePluginRasterMenu(_MENU, action)
            action.deleteLater()
