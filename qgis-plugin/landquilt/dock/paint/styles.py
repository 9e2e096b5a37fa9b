"""How strokes, corrections and the preview look."""

from __future__ import annotations

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsEditorWidgetSetup,
    QgsFillSymbol,
    QgsGradientColorRamp,
    QgsGradientStop,
    QgsRendererCategory,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ..classes import Classes
from .painting import Table

_STYLE_NAME = "Landquilt"
# The ground must show through a stroke, or its class could not be checked.
_FILL_ALPHA = 120


def apply(layer: QgsVectorLayer, table: Table, classes: Classes) -> None:
    """Categories by class, which the algorithms pass on to their maps; and a list for forms."""
    categories = []
    for code, each in classes.items():
        colour = QColor(each.colour)
        colour.setAlpha(_FILL_ALPHA)
        outline = {"outline_color": "white", "outline_width": "0.3", "joinstyle": "round"}
        if table is Table.CORRECTIONS:
            outline.update(outline_color="#202020", outline_width="0.35", outline_style="dash")
        symbol = QgsFillSymbol.createSimple(outline)
        symbol.setColor(colour)
        categories.append(QgsRendererCategory(code, symbol, each.name))
    layer.setRenderer(QgsCategorizedSymbolRenderer("class", categories))
    choices = {"map": [{each.name: str(code)} for code, each in classes.items()]}
    layer.setEditorWidgetSetup(
        layer.fields().indexOf("class"), QgsEditorWidgetSetup("ValueMap", choices)
    )


def store(layer: QgsVectorLayer) -> None:
    """Saves the style in the GeoPackage. QGIS 3.22 would ask before overwriting the old one."""
    own, ids, names, *_ = layer.listStylesInDatabase()
    for id_, name in list(zip(ids, names))[: max(0, own)]:
        if name == _STYLE_NAME:
            layer.deleteStyleFromDatabase(id_)
    layer.saveStyleToDatabase(_STYLE_NAME, "", True, "")


def doubt_colours() -> dict[int, QColor]:
    """By doubt in per cent: sure ground is dark, and doubtful ground glows."""
    stops = [(0.12, "#20103c"), (0.3, "#b5367a"), (0.45, "#fb8b24"), (0.6, "#fff56b")]
    ramp = QgsGradientColorRamp(
        QColor("#000008"),
        QColor("#ffffd0"),
        False,
        [QgsGradientStop(offset, QColor(colour)) for offset, colour in stops],
    )
    return {percent: ramp.color(percent / 100) for percent in range(101)}
