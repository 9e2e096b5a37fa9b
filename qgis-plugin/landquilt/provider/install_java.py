"""The one algorithm that the engine does not declare: it fetches the Java that the engine needs."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingAlgorithm, QgsProcessingException, QgsProcessingOutputFolder

from .. import compat, manual
from ..engine import EngineError
from ..engine.private_java import DOWNLOAD_MEGABYTES, fetch_java


class InstallJava(QgsProcessingAlgorithm):
    """For qgis_process and scripts. The window has its own offer, so the Toolbox hides this."""

    def createInstance(self) -> InstallJava:
        return InstallJava()

    def name(self) -> str:
        return "installjava"

    def displayName(self) -> str:
        return "Fetch Java"

    def shortHelpString(self) -> str:
        return f"Downloads a Java runtime ({DOWNLOAD_MEGABYTES} MB) into this QGIS profile."

    def helpUrl(self) -> str:
        return manual.page_url("install")

    def flags(self) -> Any:
        return super().flags() | compat.HIDDEN_FROM_TOOLBOX | compat.HIDDEN_FROM_MODELS

    def initAlgorithm(self, configuration: Any = None) -> None:
        self.addOutput(QgsProcessingOutputFolder("JAVA", "The runtime's folder"))

    def processAlgorithm(
        self, parameters: dict[str, Any], context: Any, feedback: Any
    ) -> dict[str, Any]:
        try:
            return {"JAVA": str(fetch_java(feedback))}
        except EngineError as error:
            raise QgsProcessingException(str(error)) from None
