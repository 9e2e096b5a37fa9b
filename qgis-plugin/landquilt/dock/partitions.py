"""The analyst's work: a scatterplot, its partitions, the classes given to them, and the history."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from .classes import LandClass as LandClass
from .classes import code_of, tidy
from .errors import DockError
from .plane import PlaneRaster

UNDO_STEPS = 50


@dataclass(frozen=True)
class Partitions:
    """Immutable. `labels` maps the table's codes to those of `classes`."""

    plot: PlaneRaster | None = None
    table: PlaneRaster | None = None
    classes: dict[int, LandClass] = field(default_factory=dict)
    labels: dict[int, int] = field(default_factory=dict)
    picked: frozenset[int] = frozenset()

    def codes(self) -> frozenset[int]:
        if self.table is None:
            return frozenset()
        return frozenset(int(code) for code in np.unique(self.table.cells) if code)

    def code_of(self, name: str) -> int | None:
        return code_of(name, self.classes)

    def members(self, class_code: int) -> frozenset[int]:
        return frozenset(code for code, label in self.labels.items() if label == class_code)

    def named(self, name: str, colour: str) -> Partitions:
        """Gives the picked partitions a new or known class. A blank name removes their class."""
        labels = {code: label for code, label in self.labels.items() if code not in self.picked}
        if not name.strip():
            return replace(self, labels=labels)
        code = self.code_of(name)
        if code is None:
            code = max([0, *self.classes]) + 1
        spelling = self.classes[code].name if code in self.classes else tidy(name)
        classes = {**self.classes, code: LandClass(spelling, colour)}
        return replace(self, classes=classes, labels={**labels, **dict.fromkeys(self.picked, code)})

    def restyled(self, code: int, name: str, colour: str) -> Partitions:
        if not name.strip() or self.code_of(name) not in (None, code):
            raise DockError(
                f"A class cannot be renamed '{name}'. Give it a name that no other class has."
            )
        return replace(self, classes={**self.classes, code: LandClass(tidy(name), colour)})


@dataclass(frozen=True)
class History:
    present: Partitions = field(default_factory=Partitions)
    past: tuple[Partitions, ...] = ()
    future: tuple[Partitions, ...] = ()

    def then(self, partitions: Partitions) -> History:
        if self.present.plot is None:
            return History(partitions)
        return History(partitions, (*self.past, self.present)[-UNDO_STEPS:])

    def picking(self, codes: frozenset[int]) -> History:
        """Changes which partitions are picked, without adding a step to undo."""
        return replace(self, present=replace(self.present, picked=codes))

    def undone(self) -> History:
        if not self.past:
            return self
        return History(self.past[-1], self.past[:-1], (self.present, *self.future))

    def redone(self) -> History:
        if not self.future:
            return self
        return History(self.future[0], (*self.past, self.present), self.future[1:])
