"""The colours of a training layer's categorised style, as the engine's COLOURS table."""

from __future__ import annotations

import csv
from pathlib import Path
from typing import Any

from qgis.core import QgsCategorizedSymbolRenderer

from .. import compat


def style_colours(layer: Any, field: str) -> list[tuple[str, str, str]]:
    """Rows of class, colour and name; none unless the layer is categorised on the field.

    An empty `field`, which the engine will choose, stands for whichever the style is on.
    """
    renderer = None if layer is None else layer.renderer()
    if not isinstance(renderer, QgsCategorizedSymbolRenderer):
        return []
    index = layer.fields().lookupField(renderer.classAttribute().strip('"'))
    if index < 0 or (field and layer.fields().lookupField(field) != index):
        return []
    # A legend's label names a bare code; text classes keep their own names.
    has_codes = layer.fields().at(index).isNumeric()
    rows = []
    for category in renderer.categories():
        merged = isinstance(category.value(), list)
        for value in category.value() if merged else [category.value()]:
            if not compat.is_null(value) and str(value).strip() and category.symbol():
                text = str(value).removesuffix(".0") if has_codes else str(value)
                name = category.label() if has_codes and not merged else ""
                rows.append((text, category.symbol().color().name(), "" if name == text else name))
    return rows


def write_colours(rows: list[tuple[str, str, str]], folder: Path) -> str:
    table = folder / "training style.csv"
    with table.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, quoting=csv.QUOTE_ALL).writerows([("class", "colour", "name"), *rows])
    return str(table)
