"""Copies an existing training layer into a painting."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsCoordinateTransform,
    QgsCsException,
    QgsGeometry,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QLabel, QWidget

from ... import compat
from ...handover.colours import style_colours
from ..classes import code_of, suggest_colour, tidy
from ..errors import DockError
from .image_space import ImageSpace
from .painting import Painting, Stroke, polygons_of

_MOST_CLASSES = 255
_LARGEST_CODE = 2**31 - 1
# In pixels. A disc this large holds the centre of no pixel but the one that its point lies in.
_POINT_RADIUS = 0.49
_LIKELY_FIELDS = ("class", "label", "classname", "class_name", "landcover", "name", "code")


class TakeOverDialog(QDialog):
    def __init__(self, layers: list[QgsVectorLayer], parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Take over a training layer")
        self._layers = layers
        self.layer_box, self.field_box, self._sample = QComboBox(), QComboBox(), QLabel()
        self._sample.setTextFormat(Qt.TextFormat.PlainText)
        self._sample.setWordWrap(True)
        kinds = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(
            kinds.Ok | kinds.Cancel, accepted=self.accept, rejected=self.reject
        )
        form = QFormLayout(self)
        form.addRow(QLabel("Its features become strokes. The layer itself is not changed."))
        form.addRow("Layer", self.layer_box)
        form.addRow("Class field", self.field_box)
        form.addRow("Classes", self._sample)
        form.addRow(buttons)
        self.layer_box.currentIndexChanged.connect(self._list_fields)
        self.field_box.currentIndexChanged.connect(self._show_sample)
        self.layer_box.addItems([layer.name() for layer in layers])
        training = [i for i, layer in enumerate(layers) if "train" in layer.name().lower()]
        self.layer_box.setCurrentIndex(training[0] if training else 0)

    @property
    def layer(self) -> QgsVectorLayer:
        return self._layers[self.layer_box.currentIndex()]

    @property
    def field(self) -> str:
        return self.field_box.currentText()

    def _list_fields(self) -> None:
        fields, renderer = self.layer.fields(), self.layer.renderer()
        likely = list(_LIKELY_FIELDS)
        if isinstance(renderer, QgsCategorizedSymbolRenderer):
            likely.insert(0, renderer.classAttribute().strip('"'))
        found = [index for index in map(fields.lookupField, likely) if index >= 0]
        self.field_box.clear()
        self.field_box.addItems(fields.names())
        self.field_box.setCurrentIndex(found[0] if found else fields.count() - 1)

    def _show_sample(self) -> None:
        index = self.field_box.currentIndex()
        values = self.layer.uniqueValues(index, 9) if index >= 0 else ()
        names = sorted(filter(None, map(_text, values)))
        self._sample.setText(", ".join(names[:8]) + (", …" if len(names) > 8 else ""))


def taken_over(
    painting: Painting, layer: QgsVectorLayer, field: str, space: ImageSpace, first_code: int
) -> tuple[Painting, int]:
    """The painting with the layer's features, and the number of those left out.

    Classes of the same name are joined. Codes, names and colours are kept where they can be.
    Raises DockError if the layer has nothing to give, or the field does not hold classes.
    """
    shapes = _shapes(layer, field, space)
    values = sorted(
        {value for value, _ in shapes}, key=lambda value: (len(value) * value.isdecimal(), value)
    )
    if not values:
        raise DockError(
            f"No feature of '{layer.name()}' lies on the image and has a value in '{field}'. Check "
            "the field, and the CRS of both layers."
        )
    if len(values) > _MOST_CLASSES:
        raise DockError(
            f"'{field}' has {len(values):,} different values, so it holds ids or measurements. "
            "Choose the field that holds the classes."
        )
    looks = {value: (colour, name) for value, colour, name in style_colours(layer, field)}
    codes = {}
    for value in values:
        colour, label = looks.get(value, ("", ""))
        name = tidy(label) or tidy(value)
        code = code_of(name, painting.classes)
        if code is None:
            code = int(value) if value.isdecimal() else -1
            if not 0 < code <= _LARGEST_CODE or code in painting.classes:
                code = max([first_code - 1, *painting.classes]) + 1
            painting = painting.with_class(
                code, name, colour or suggest_colour(name, painting.classes)
            )
        codes[value] = code
    strokes = [Stroke(codes[value], shape) for value, shape in shapes]
    return painting.with_strokes(strokes), max(0, layer.featureCount() - len(strokes))


def _shapes(layer: QgsVectorLayer, field: str, space: ImageSpace) -> list[tuple[str, QgsGeometry]]:
    """Each usable feature's value and polygons. Points and lines become as wide as a pixel."""
    transform = QgsCoordinateTransform(layer.crs(), space.crs, QgsProject.instance())
    shapes = []
    for feature in layer.getFeatures() if field else ():
        value, shape = _text(feature[field]), feature.geometry()
        if not value or shape.isEmpty():
            continue
        try:
            shape.transform(transform)
        except QgsCsException:
            continue
        shape.convertToStraightSegment()
        shape.get().dropZValue()
        shape.get().dropMValue()
        if shape.constGet().dimension() < 2:
            shape = shape.buffer(_POINT_RADIUS * space.pixel_side, 3)
        if shape.boundingBox().intersects(space.extent) and (polygons := polygons_of(shape)):
            shapes.append((value, polygons))
    return shapes


def _text(value: Any) -> str:
    if compat.is_null(value) or not str(value).strip():
        return ""
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)
