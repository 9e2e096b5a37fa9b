"""What can be found wrong with a run's values before it starts, while the dialog is still open."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProperty

from .declarations import Declaration, Parameter
from .inputs import sheets_folder, unreadable
from .values import texts_of, words_of
from .wording import with_labels


def first_fault(
    algorithm: Any, declaration: Declaration, parameters: dict[str, Any], context: Any
) -> str:
    """Empty if all is well. QGIS's own check knows no folder of sheets, and names no remedy."""
    for parameter in declaration.parameters:
        value = parameters.get(parameter.key)
        if parameter.choices and value is not None and not isinstance(value, QgsProperty):
            for word in set(words_of(parameter, value)) - set(parameter.choices):
                return f"{parameter.key} is '{word}'. Give one of {', '.join(parameter.choices)}."
        elif not _is_checked_by_the_run(parameter, value):
            definition = algorithm.parameterDefinition(parameter.key)
            if not definition.checkValueIsAcceptable(value, context):
                return with_labels(_refusal(parameter, value), declaration)
    return ""


def _is_checked_by_the_run(parameter: Parameter, value: Any) -> bool:
    if parameter.kind == "raster":
        return sheets_folder(value) is not None
    # QGIS does not say which item of a list it cannot open.
    return parameter.kind == "rasters" and not parameter.required


def _refusal(parameter: Parameter, value: Any) -> str:
    texts = texts_of(value)
    if not texts:
        return f"{parameter.key} is missing. Give it a value."
    if parameter.kind in ("raster", "rasters", "vector"):
        return str(unreadable(parameter.key, ", ".join(texts)))
    limits = (("at least", parameter.minimum), ("at most", parameter.maximum))
    bounds = " and ".join(f"{words} {limit:.15g}" for words, limit in limits if limit is not None)
    remedy = f"Give a number of {bounds}." if bounds else parameter.help
    return f"{parameter.key} cannot be '{', '.join(texts)}'. {remedy}".strip()
