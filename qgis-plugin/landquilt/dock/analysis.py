"""The work on one raster, and the steps that change it."""

from __future__ import annotations

from pathlib import Path
from typing import Any, Callable

from qgis.core import QgsRasterLayer
from qgis.PyQt.QtCore import QObject, QPointF, pyqtSignal

from ..handover import RasterInput
from . import storage
from .jobs import Feedback, Lane
from .outputs import Outputs, show_in_project
from .partitions import History, Partitions
from .services import Services, table_of


class Analysis(QObject):
    """Steps wait in a queue, so each one acts on the result of the one before it."""

    changed = pyqtSignal()
    told = pyqtSignal(str)

    def __init__(self, layer: QgsRasterLayer, folder: Path, parent: QObject) -> None:
        super().__init__(parent)
        self.layer = layer
        self.services = Services(RasterInput(layer), folder)
        self.history = History()
        self.steps = Lane(self)
        self.outputs = Outputs(self)

    @property
    def state(self) -> Partitions:
        return self.history.present

    def plot(self, x_band: int, y_band: int) -> None:
        self._step(lambda state, feedback: self.services.plot(state, x_band, y_band, feedback))

    def open(self, path: Path) -> None:
        self._step(lambda _, feedback: self.services.open(path, feedback))

    def grid(self, divisions: int) -> None:
        self._step(lambda state, feedback: self.services.grid(state, divisions, feedback))

    def draw(self, values: list[QPointF]) -> None:
        corners = [(value.x(), value.y()) for value in values]
        self._step(lambda state, feedback: self.services.draw(state, corners, feedback))

    def split(self) -> None:
        self._step(self.services.split)

    def name_picked(self, name: str, colour: str) -> None:
        self._step(lambda state, _: state.named(name, colour))

    def restyle(self, code: int, name: str, colour: str) -> None:
        self._step(lambda state, _: state.restyled(code, name, colour))

    def pick(self, value: QPointF, adding: bool) -> None:
        def picked(history: History, _: Feedback) -> History:
            state = history.present
            code = int(state.table.value_at(value)) if state.table else 0
            hit = frozenset({code} - {0})
            return history.picking(state.picked ^ hit if adding else hit)

        self._change(picked)

    def pick_class(self, code: int) -> None:
        self._change(lambda history, _: history.picking(history.present.members(code)))

    def undo(self) -> None:
        self._change(lambda history, _: history.undone())

    def redo(self) -> None:
        self._change(lambda history, _: history.redone())

    def save(self, path: Path) -> None:
        self.steps.add(
            lambda _: storage.save(table_of(self.state), self.state, path),
            lambda _: self.told.emit(f"Saved {path.name}."),
        )

    def export(self, path: Path) -> None:
        def write(labelling: dict[str, Any]) -> None:
            self.outputs.write(
                "labelpartitions",
                {**labelling, "OUTPUT": str(path)},
                lambda _: self.told.emit(f"Wrote the look-up table {path.name}."),
            )

        self.steps.add(lambda _: self.services.labelling(self.state), write)

    def classify(self, path: Path) -> None:
        """Maps the partitions as the queued steps leave them. Later steps do not wait for it."""

        def write(table: Path) -> None:
            parameters = {"INPUT": self.layer, "TABLE": str(table), "OUTPUT": str(path)}
            self.outputs.write("lookup", parameters, lambda results: self._load(path, results))

        self.steps.add(lambda feedback: self.services.final_table(self.state, feedback), write)

    def discard(self) -> None:
        self.steps.cancel()
        self.outputs.cancel()
        self.history = History()

    def _load(self, path: Path, results: dict[str, Any]) -> None:
        show_in_project(path)
        self.told.emit(
            f"{results['CLASSIFIED']:,.0f} pixels classified, {results['UNCLASSIFIED']:,.0f}"
            f" without a class, {results['OUTSIDE']:,.0f} outside the plot."
        )

    def _step(self, step: Callable[[Partitions, Feedback], Partitions]) -> None:
        self._change(lambda history, feedback: history.then(step(history.present, feedback)))

    def _change(self, change: Callable[[History, Feedback], History]) -> None:
        self.steps.add(lambda feedback: change(self.history, feedback), self._set_history)

    def _set_history(self, history: History) -> None:
        self.history = history
        self.changed.emit()
