"""What the user has painted on one image: classes, training strokes and corrections."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum

from qgis.core import QgsGeometry

from ..classes import Classes, LandClass, code_of, tidy
from ..errors import DockError

# Polygon ids are also the rows' ids in the file, and are never used twice while QGIS runs.
_ids = itertools.count(1)


class Table(Enum):
    """The two sets of polygons. The values are the names of their layers in the file."""

    STROKES = "strokes"
    CORRECTIONS = "corrections"


@dataclass(frozen=True, eq=False)
class Stroke:
    """A multipolygon in the image's CRS, and the code of its class."""

    code: int
    shape: QgsGeometry


Strokes = Mapping[int, Stroke]


@dataclass(frozen=True, eq=False)
class Painting:
    """Immutable: each step returns a new painting, which shares the strokes that it left alone."""

    classes: Classes = field(default_factory=dict)
    strokes: Strokes = field(default_factory=dict)
    corrections: Strokes = field(default_factory=dict)

    def table(self, table: Table) -> Strokes:
        return self.strokes if table is Table.STROKES else self.corrections

    def with_class(self, code: int, name: str, colour: str) -> Painting:
        """Adds a class or changes one. Raises DockError for a blank name or another class's."""
        if not tidy(name):
            raise DockError("A class needs a name.")
        if code_of(name, self.classes) not in (None, code):
            raise DockError(
                f"There is a class '{tidy(name)}' already. To join two classes, use Merge into."
            )
        return replace(self, classes={**self.classes, code: LandClass(tidy(name), colour)})

    def merged(self, code: int, into: int | None) -> Painting:
        """Gives a class's polygons to another or, if `into` is None, deletes them with it."""

        def moved(strokes: Strokes) -> Strokes:
            kept = {id_: each for id_, each in strokes.items() if each.code != code}
            shapes = [each.shape for each in strokes.values() if each.code == code]
            if not shapes:
                return strokes
            return kept if into is None else _extended(kept, (Stroke(into, s) for s in shapes))

        classes = {other: each for other, each in self.classes.items() if other != code}
        return Painting(classes, moved(self.strokes), moved(self.corrections))

    def with_strokes(self, strokes: Iterable[Stroke]) -> Painting:
        """Adds training as it is, without cutting it out of other strokes."""
        return replace(self, strokes=_extended(self.strokes, strokes))

    def painted(
        self, table: Table, shape: QgsGeometry, code: int | None, sliver: float
    ) -> Painting:
        """Lays a shape over a table's polygons or, if `code` is None, erases it from them.

        The shape joins the polygons of its class that it meets, and is cut out of the others, so
        no pixel is claimed twice. Offcuts with less area than `sliver` are dropped.
        """
        box = shape.boundingBox()
        kept, added, joined = {}, [], [shape]
        for id_, each in self.table(table).items():
            if not (box.intersects(each.shape.boundingBox()) and shape.intersects(each.shape)):
                kept[id_] = each
            elif each.code == code:
                joined.append(each.shape)
            elif rest := polygons_of(each.shape.difference(shape), sliver):
                added.append(Stroke(each.code, rest))
        if code is not None and (whole := polygons_of(QgsGeometry.unaryUnion(joined))):
            added.append(Stroke(code, whole))
        if not added and len(kept) == len(self.table(table)):
            return self
        strokes = _extended(kept, added)
        return (
            replace(self, strokes=strokes)
            if table is Table.STROKES
            else replace(self, corrections=strokes)
        )


def polygons_of(shape: QgsGeometry, smallest: float = 0) -> QgsGeometry | None:
    """The valid polygons in any geometry that exceed an area, as one multipolygon, if any."""
    valid = shape if shape.isGeosValid() else shape.makeValid()
    parts = []
    for part in valid.asGeometryCollection():
        # Repair may nest a multipolygon in a collection.
        parts += [each for each in part.asGeometryCollection() if each.area() > smallest]
    if not parts:
        return None
    whole = QgsGeometry.collectGeometry(parts)
    whole.convertToMultiType()
    return whole


def reserve_ids(highest: int) -> None:
    """Makes later ids larger than one that a file holds."""
    global _ids
    _ids = itertools.count(max(next(_ids), highest + 1))


def _extended(strokes: Strokes, added: Iterable[Stroke]) -> Strokes:
    return {**strokes, **{next(_ids): each for each in added}}
