"""Where the files of one image's painting are kept, and how they are found again."""

from __future__ import annotations

import itertools
import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from qgis.core import QgsApplication, QgsProcessingUtils, QgsProject, QgsRasterLayer

from ...handover.files import file_of
from .strokes_file import StrokesFile


class Folder(NamedTuple):
    path: Path

    @property
    def strokes(self) -> Path:
        return self.path / "strokes.gpkg"

    @property
    def colours(self) -> Path:
        return self.path / "colours.csv"

    @property
    def uncorrected_map(self) -> Path:
        return self.path / "uncorrected.tif"

    @property
    def map(self) -> Path:
        return self.path / "map.tif"

    @property
    def regions(self) -> Path:
        return self.path / "regions.gpkg"

    @property
    def report(self) -> Path:
        return self.path / "report.html"


def identity(image: QgsRasterLayer) -> str:
    """What a strokes file records of its image. It holds no password."""
    file = file_of(image)
    return str(file.path) if file else str(image.publicSource())


def find_folder(image: QgsRasterLayer) -> Folder | None:
    """The latest painting of an image, which the project need not know of, as after a crash."""
    source = Path(identity(image))
    found = None
    for folder in itertools.takewhile(lambda each: each.path.exists(), _candidates(image)):
        painted = StrokesFile.image_of(folder.strokes) if folder.strokes.is_file() else ""
        # An image and the folder beside it may have been moved together.
        moved = folder.path.parent == source.parent and Path(painted).name == source.name
        if painted == identity(image) or (moved and not Path(painted).exists()):
            found = folder
    return found


def new_folder(image: QgsRasterLayer) -> Folder:
    """A folder that does not exist yet."""
    return next(folder for folder in _candidates(image) if not folder.path.exists())


def _candidates(image: QgsRasterLayer) -> Iterator[Folder]:
    file = file_of(image)
    stem = re.sub(r"[^\w .-]", "_", file.path.stem if file else image.name())[:60]
    home = _home(file.path.parent if file else None)
    yield Folder(home / f"{stem}-landquilt")
    for number in itertools.count(2):
        yield Folder(home / f"{stem}-landquilt-{number}")


def _home(beside_image: Path | None) -> Path:
    """The project's folder, else the image's, else the profile's; never one that QGIS empties."""
    project = QgsProject.instance().absolutePath()
    temporary = Path(QgsProcessingUtils.tempFolder())
    for folder in (Path(project) if project else None, beside_image):
        if folder and temporary not in (folder, *folder.parents) and _is_writable(folder):
            return folder
    return Path(QgsApplication.qgisSettingsDirPath(), "landquilt")


def _is_writable(folder: Path) -> bool:
    """Tries it, because on Windows `os.access` says yes to every folder."""
    probe = folder / f".landquilt-{os.getpid()}-probe"
    try:
        probe.mkdir()
        probe.rmdir()
    except OSError:
        return False
    return True
