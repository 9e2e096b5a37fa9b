"""Makes the finished map through Processing: `classify`, and then `correct`."""

from __future__ import annotations

import csv
from typing import Any, NamedTuple

from qgis.core import QgsRasterLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...handover.files import LayerFile
from ..classes import Classes, code_of
from ..errors import DockError
from ..outputs import Outputs
from .folders import Folder
from .painting import Table
from .strokes_file import CLASS_FIELD, NAME_FIELD

_WITH_REGIONS = "landquilt/with_regions"
_MINIMUM_HECTARES = "landquilt/minimum_hectares"


class MapOptions(NamedTuple):
    with_regions: bool = False
    minimum_hectares: float = 0

    @classmethod
    def of(cls, image: QgsRasterLayer) -> MapOptions:
        """Those last used, which the project keeps as properties of the image's layer."""
        with_regions = str(image.customProperty(_WITH_REGIONS)).lower() == "true"
        return cls(with_regions, float(image.customProperty(_MINIMUM_HECTARES) or 0))

    def keep_in(self, image: QgsRasterLayer) -> None:
        image.setCustomProperty(_WITH_REGIONS, self.with_regions)
        image.setCustomProperty(_MINIMUM_HECTARES, self.minimum_hectares)


class MapMaker(QObject):
    """The uncorrected map is kept, so that a correction needs only the quick second step.

    `made` tells whether the map was classified anew, and `idle` that no run is left to do.
    """

    made = pyqtSignal(bool)
    idle = pyqtSignal()

    def __init__(self, options: MapOptions, parent: QObject) -> None:
        super().__init__(parent)
        self.options = options
        self.runs = Outputs(self)
        self.runs.busy_changed.connect(self._continue)
        self._postponed: Folder | None = None

    def make(self, image: QgsRasterLayer, folder: Folder, classes: Classes) -> None:
        """Raises DockError if the folder cannot be written."""
        _write_colours(folder, classes)
        parameters = {
            "INPUT": image,
            "TRAINING": str(LayerFile(folder.strokes, Table.STROKES.value)),
            **_class_parameters(folder),
            "OUTPUT": str(folder.uncorrected_map),
            "REPORT": str(folder.report),
        }
        if self.options.minimum_hectares:
            parameters["MINIMUM_AREA"] = self.options.minimum_hectares
        self.runs.write(
            "classify", parameters, lambda _: self._correct(folder, is_new=True), in_history=True
        )

    def mend(self, folder: Folder, classes: Classes) -> None:
        """Brings the map up to date with the corrections, and the classes' names and colours."""
        _write_colours(folder, classes)
        self._postponed = folder
        self._continue()

    def cancel(self) -> None:
        self._postponed = None
        self.runs.cancel()

    def _continue(self) -> None:
        if self.runs.busy:
            return
        if self._postponed is not None:
            self._correct(self._postponed, is_new=False)
        else:
            self.idle.emit()

    def _correct(self, folder: Folder, is_new: bool) -> None:
        self._postponed = None
        parameters = {
            "INPUT": str(folder.uncorrected_map),
            "CORRECTIONS": str(LayerFile(folder.strokes, Table.CORRECTIONS.value)),
            **_class_parameters(folder),
            "OUTPUT": str(folder.map),
        }
        # Polygons that were made once are kept in step, or they would contradict the map.
        if self.options.with_regions or folder.regions.exists():
            parameters["REGIONS"] = str(folder.regions)
        self.runs.write("correct", parameters, lambda _: self.made.emit(is_new), in_history=is_new)


def _class_parameters(folder: Folder) -> dict[str, Any]:
    return {"CLASS_FIELD": CLASS_FIELD, "NAME_FIELD": NAME_FIELD, "COLOURS": str(folder.colours)}


def _write_colours(folder: Folder, classes: Classes) -> None:
    """The engine looks a row's key up among the names first, and a name may be a number."""
    rows = [
        (code if code_of(str(code), classes) is None else each.name, each.colour, each.name)
        for code, each in classes.items()
    ]
    draft = folder.colours.with_suffix(".part")
    try:
        with draft.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, quoting=csv.QUOTE_ALL).writerows([("class", "colour", "name"), *rows])
        draft.replace(folder.colours)
    except OSError as error:
        raise DockError(
            f"'{folder.colours}' cannot be written: {error.strerror}. Check its folder and that "
            "its disk has room."
        ) from error
