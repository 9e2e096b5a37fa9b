"""A declared algorithm as Processing sees it."""

from __future__ import annotations

from html import escape
from typing import Any

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
)
from qgis.PyQt.QtGui import QIcon

from .. import icons, manual
from ..engine import EngineError
from .checks import first_fault
from .declarations import Declaration
from .definitions import define
from .prefill import first_layers
from .run import Run
from .wording import with_labels

# The Toolbox sorts by name, but puts an algorithm without a group id above all the groups.
_FIRST_IN_TOOLBOX = "classify"
# QGIS's picker of rasters cannot choose a folder.
_SHEETS_HINT = (
    "<b>Many sheets</b> become one image with Raster > Landquilt > Add a Folder of Sheets."
)


class Algorithm(QgsProcessingAlgorithm):
    def __init__(self, declaration: Declaration) -> None:
        super().__init__()
        self._declaration = declaration
        self._run: Run | None = None

    def createInstance(self) -> Algorithm:
        return Algorithm(self._declaration)

    def name(self) -> str:
        return self._declaration.id

    def displayName(self) -> str:
        return self._declaration.title

    def group(self) -> str:
        return self._declaration.group

    def groupId(self) -> str:
        return "" if self.name() == _FIRST_IN_TOOLBOX else self._declaration.group_id

    def tags(self) -> list[str]:
        return [self.name(), *self._declaration.tags]

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return icons.path(self._declaration.group_id)

    def shortDescription(self) -> str:
        return escape(self._declaration.summary, quote=False)

    def shortHelpString(self) -> str:
        """The help panel, where QGIS makes a paragraph of each line."""
        lines = [escape(text, quote=False) for text in self._declaration.help.split("\n\n")]
        for parameter in self._declaration.parameters:
            if parameter.help and not parameter.advanced:
                label, text = (escape(t, quote=False) for t in (parameter.label, parameter.help))
                lines.append(f"<b>{label}</b>: {text}")
        if self._declaration.has("EXTRA"):
            lines.append(_SHEETS_HINT)
        return "\n".join(lines)

    def helpUrl(self) -> str:
        return manual.page_url(manual.page_of(self.name()))

    def initAlgorithm(self, configuration: Any = None) -> None:
        layers = first_layers(self._declaration)
        for parameter in self._declaration.parameters:
            definition = define(parameter, self._declaration)
            if parameter.key in layers:
                definition.setGuiDefaultValueOverride(layers[parameter.key])
            self.addParameter(definition)
        for result in self._declaration.results:
            output = QgsProcessingOutputNumber if result.is_number else QgsProcessingOutputString
            self.addOutput(output(result.key, result.label))

    def checkParameterValues(self, parameters: dict[str, Any], context: Any) -> tuple[bool, str]:
        fault = first_fault(self, self._declaration, parameters, context)
        return not fault, fault

    def prepareAlgorithm(self, parameters: dict[str, Any], context: Any, feedback: Any) -> bool:
        try:
            self._run = Run(self, self._declaration, parameters, context)
        except EngineError as error:
            raise QgsProcessingException(with_labels(str(error), self._declaration)) from None
        return True

    def processAlgorithm(
        self, parameters: dict[str, Any], context: Any, feedback: Any
    ) -> dict[str, Any]:
        run, self._run = self._run, None
        try:
            # Processing always prepares first; a script that calls this directly may not.
            run = run or Run(self, self._declaration, parameters, context)
            return run.execute(context, feedback or QgsProcessingFeedback())
        except EngineError as error:
            raise QgsProcessingException(with_labels(str(error), self._declaration)) from None
