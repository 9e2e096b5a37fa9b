"""Saved partitions: one JSON file with the look-up table and the classes given to it."""

from __future__ import annotations

import base64
import json
import re
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import QIODevice, QSaveFile

from .partitions import LandClass, Partitions
from .plane import DAMAGE, DockError, PlaneRaster

_FORMAT = "landquilt-partitions"
_VERSION = 1
_MOST_BYTES = 64 << 20
_TIFF_STARTS = (b"II*\0", b"II+\0", b"MM\0*", b"MM\0+")
_NUMBERED = re.compile(r"Partition \d+")


def save(table: PlaneRaster, partitions: Partitions, path: Path) -> None:
    """The file appears whole or not at all."""
    document = {
        "format": _FORMAT,
        "version": _VERSION,
        "classes": [
            {
                "code": code,
                "name": each.name,
                "colour": each.colour,
                "partitions": sorted(partitions.members(code)),
            }
            for code, each in partitions.classes.items()
        ],
        "table": base64.b64encode(table.path.read_bytes()).decode("ascii"),
    }
    file = QSaveFile(str(path))
    if file.open(QIODevice.OpenModeFlag.WriteOnly):
        file.write(json.dumps(document, indent=1, ensure_ascii=False).encode("utf-8"))
    if not file.isOpen() or not file.commit():
        raise DockError(f"'{path}' cannot be written: {file.errorString()}. Choose another place.")


def load(path: Path, copy: Path) -> Partitions:
    """Reads saved partitions, or a look-up table of any origin. The table is kept at `copy`."""
    try:
        if path.stat().st_size > _MOST_BYTES:
            raise ValueError("it is too large")
        content = path.read_bytes()
        if content.startswith(_TIFF_STARTS):
            return _from_table(_keep_table(content, copy))
        return _from_document(json.loads(content), path, copy)
    except OSError as error:
        raise DockError(f"'{path}' cannot be read: {error.strerror}.") from error
    except DAMAGE as error:
        raise DockError(
            f"'{path}' is damaged, or holds neither saved partitions nor a look-up table. Choose a"
            " file that the dock or the partition algorithm wrote."
        ) from error


def _from_document(document: Any, path: Path, copy: Path) -> Partitions:
    if document["format"] != _FORMAT:
        raise ValueError("another format")
    if document["version"] != _VERSION:
        raise DockError(
            f"'{path}' has format version {document['version']}, and this Landquilt reads version"
            f" {_VERSION}. Update Landquilt."
        )
    table = _keep_table(base64.b64decode(document["table"], validate=True), copy)
    classes = {_code(each["code"]): _land_class(each) for each in document["classes"]}
    labels = {
        _code(code): each["code"] for each in document["classes"] for code in each["partitions"]
    }
    return Partitions(table=table, classes=classes, labels=labels)


def _from_table(table: PlaneRaster) -> Partitions:
    """Each named class of a look-up table becomes a partition with that class."""
    legend = json.loads(table.metadata["LANDQUILT_CLASSES"])
    classes = {
        _code(each["code"]): _land_class(each)
        for each in legend["classes"]
        if not _NUMBERED.fullmatch(each["name"])
    }
    return Partitions(table=table, classes=classes, labels={code: code for code in classes})


def _keep_table(content: bytes, copy: Path) -> PlaneRaster:
    if not content.startswith(_TIFF_STARTS):
        raise ValueError("no GeoTIFF")
    copy.write_bytes(content)
    return PlaneRaster.read(copy)


def _code(value: Any) -> int:
    if type(value) is not int:
        raise TypeError("a code is not a whole number")
    return value


def _land_class(record: Any) -> LandClass:
    if not re.search(r"\S", record["name"]) or not re.fullmatch("#[0-9a-f]{6}", record["colour"]):
        raise ValueError("a class lacks its name or colour")
    return LandClass(record["name"], record["colour"])
