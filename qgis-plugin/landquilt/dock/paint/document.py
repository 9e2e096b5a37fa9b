"""One image's painting as it changes: saved at each step, shown in the project, and undoable."""

from __future__ import annotations

from collections import deque

from qgis.core import QgsRasterLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ..classes import code_of, tidy
from ..errors import DockError
from . import folders
from .folders import Folder
from .painting import Painting
from .project_layers import ProjectLayers, folder_in_project
from .strokes_file import StrokesFile

_UNDO_STEPS = 200


class Document(QObject):
    """Has no folder, file or layers until the first step. `changed` carries the earlier painting.

    Its methods raise DockError when a step cannot be saved; the step is then not taken.
    """

    changed = pyqtSignal(object)
    failed = pyqtSignal(str)

    def __init__(self, image: QgsRasterLayer, afresh: bool, parent: QObject) -> None:
        """Opens the image's earlier painting, if it has one and `afresh` is false."""
        super().__init__(parent)
        self.painting = Painting()
        self.folder: Folder | None = None
        self.layers: ProjectLayers | None = None
        self._image = image
        self._file: StrokesFile | None = None
        self._past: deque[Painting] = deque(maxlen=_UNDO_STEPS)
        self._future: list[Painting] = []
        self._highest_code = 0
        in_project = None if afresh else folder_in_project(image)
        folder = None if afresh else in_project or folders.find_folder(image)
        if folder is not None:
            file = StrokesFile(folder.strokes)
            self.painting = file.read()
            layers = self._attach(folder, file)
            if in_project is None:
                layers.update(self.painting)

    @property
    def can_undo(self) -> bool:
        return bool(self._past)

    @property
    def can_redo(self) -> bool:
        return bool(self._future)

    @property
    def has_map(self) -> bool:
        return self.folder is not None and all(
            file.is_file() for file in (self.folder.uncorrected_map, self.folder.map)
        )

    def unused_code(self) -> int:
        """A deleted class's code is not given out again, as the map may still hold it."""
        return max([self._highest_code, *self.painting.classes]) + 1

    def take(self, painting: Painting) -> None:
        """Makes a painting the present one, as a step that can be undone."""
        if painting is not self.painting:
            self._save(painting)
            self._past.append(self.painting)
            self._future.clear()
            self._adopt(painting)

    def undo(self) -> None:
        if self._past:
            self._save(self._past[-1])
            self._future.append(self.painting)
            self._adopt(self._past.pop())

    def redo(self) -> None:
        if self._future:
            self._save(self._future[-1])
            self._past.append(self.painting)
            self._adopt(self._future.pop())

    def require_no_edits(self) -> None:
        for name in self.layers.being_edited() if self.layers else ():
            raise DockError(f"The layer '{name}' has unsaved edits. Save or discard them first.")

    def close(self) -> None:
        if self.layers is not None:
            self.layers.close()
        self._file = None

    def _attach(self, folder: Folder, file: StrokesFile) -> ProjectLayers:
        self.folder, self._file = folder, file
        self.layers = ProjectLayers(self._image, folder, self)
        self.layers.edited.connect(self._read_again)
        self.layers.restyled.connect(self._follow_style)
        self.layers.strokes_removed.connect(
            lambda: self.failed.emit(
                f"A layer of this painting was removed. Nothing is lost: it is in "
                f"'{folder.strokes}', and your next stroke brings it back."
            )
        )
        return self.layers

    def _save(self, painting: Painting) -> None:
        self.require_no_edits()
        file = self._file
        if file is None:
            folder = folders.new_folder(self._image)
            file = StrokesFile.create(
                folder.strokes, self._image.crs(), folders.identity(self._image)
            )
            self._attach(folder, file)
        file.write(self.painting, painting)

    def _adopt(self, painting: Painting) -> None:
        self._highest_code = self.unused_code() - 1
        earlier, self.painting = self.painting, painting
        if self.layers is not None:
            self.layers.update(painting, earlier)
        self.changed.emit(earlier)

    def _read_again(self) -> None:
        """The file was edited with QGIS's own tools, so the dock's steps no longer apply to it."""
        if self._file is None:
            return
        self._past.clear()
        self._future.clear()
        try:
            painting = self._file.read()
            self._file.write_classes(painting)
            self._adopt(painting)
        except DockError as error:
            self.failed.emit(str(error))

    def _follow_style(self, code: int, label: str, colour: str) -> None:
        """A class was renamed or recoloured in the Layers panel."""
        classes = self.painting.classes
        if code in classes:
            is_name = tidy(label) not in ("", str(code)) and code_of(label, classes) in (None, code)
            changed = self.painting.with_class(
                code, label if is_name else classes[code].name, colour
            )
            try:
                if changed.classes != classes:
                    self.take(changed)
            except DockError as error:
                self.failed.emit(str(error))
