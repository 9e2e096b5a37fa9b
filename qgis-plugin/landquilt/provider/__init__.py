"""The Processing provider. Its algorithms come from the engine's declarations, not from Python."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .. import compat, icons, settings
from .algorithm import Algorithm
from .declarations import read_declarations
from .install_java import InstallJava


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "landquilt"

    def name(self) -> str:
        return "Landquilt"

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return icons.path("landquilt")

    def flags(self) -> Any:
        flags = super().flags()
        return flags | compat.TAKES_VIRTUAL_RASTERS if compat.TAKES_VIRTUAL_RASTERS else flags

    def load(self) -> bool:
        settings.register(self.name(), self.icon())
        self.refreshAlgorithms()
        return True

    def unload(self) -> None:
        settings.unregister()

    def loadAlgorithms(self) -> None:
        for declaration in read_declarations():
            self.addAlgorithm(Algorithm(declaration))
        self.addAlgorithm(InstallJava())

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        return ["tif", "tiff"]

    def supportedOutputRasterLayerFormatAndExtensions(self) -> list[Any]:
        """What QGIS 4 asks instead."""
        extensions = self.supportedOutputRasterLayerExtensions()
        return [compat.raster_format("GTiff", extension) for extension in extensions]

    def defaultRasterFileFormat(self) -> str:
        return "GTiff"
