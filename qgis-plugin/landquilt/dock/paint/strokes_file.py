"""The GeoPackage that holds a painting. Every step is written at once, so a crash loses nothing.

Its layers `strokes` and `corrections` have the fields `class` (a code) and `name`. The table
`classes` has `class`, `name` and `colour`, and `painting` has the format's version and the image.
"""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

from ... import compat
from ...handover.files import LayerFile
from ..classes import Classes, LandClass, code_of, suggest_colour, tidy
from ..errors import DockError
from . import styles
from .painting import Painting, Stroke, Table, polygons_of, reserve_ids

CLASS_FIELD = "class"
NAME_FIELD = "name"

_VERSION = 1
_POLYGONS = f"MultiPolygon?field={CLASS_FIELD}:integer&field={NAME_FIELD}:string(0)"
_SCHEMAS = {
    Table.STROKES.value: _POLYGONS,
    Table.CORRECTIONS.value: _POLYGONS,
    "classes": "None?field=class:integer&field=name:string(0)&field=colour:string(0)",
    "painting": "None?field=version:integer&field=image:string(0)",
}


class StrokesFile:
    """Works through layers of its own, so it does not depend on those in the project.

    Its methods raise DockError if the file cannot be read or written.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self._layers = {name: _open(path, name) for name in _SCHEMAS}
        if not all(layer.isValid() for layer in self._layers.values()):
            raise DockError(
                f"'{path}' is damaged, or was not made by this dock. Move it away to start again."
            )
        versions = [row["version"] for row in self._layers["painting"].getFeatures()]
        if versions != [_VERSION]:
            raise DockError(f"'{path}' was made by a later Landquilt. Update Landquilt.")

    @classmethod
    def create(cls, path: Path, crs: QgsCoordinateReferenceSystem, image: str) -> StrokesFile:
        """Builds the file under another name first, so that it never exists half made."""
        draft = path.with_name("draft.gpkg")
        actions = QgsVectorFileWriter.ActionOnExistingFile
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            for index, (name, schema) in enumerate(_SCHEMAS.items()):
                layer = QgsVectorLayer(schema, name, "memory", _options())
                layer.setCrs(crs)
                if name == "painting":
                    layer.dataProvider().addFeature(_feature(layer, [_VERSION, image]))
                options = QgsVectorFileWriter.SaveVectorOptions()
                options.driverName, options.layerName = "GPKG", name
                options.actionOnExistingFile = (
                    actions.CreateOrOverwriteLayer if index else actions.CreateOrOverwriteFile
                )
                status, message, *_ = QgsVectorFileWriter.writeAsVectorFormatV3(
                    layer, str(draft), QgsCoordinateTransformContext(), options
                )
                if status != QgsVectorFileWriter.WriterError.NoError:
                    raise _unwritable(path, message)
            draft.rename(path)
        except OSError as error:
            raise _unwritable(path, str(error.strerror)) from error
        return cls(path)

    @staticmethod
    def image_of(path: Path) -> str:
        """The source of the image that a file was painted on; empty if that cannot be read."""
        layer = _open(path, "painting")
        return "".join(str(row["image"]) for row in layer.getFeatures()) if layer.isValid() else ""

    def read(self) -> Painting:
        """Takes in edits made with other tools: an unknown code becomes a class."""
        for layer in self._layers.values():
            layer.reload()
        classes = {
            row["class"]: LandClass(str(row["name"]), str(row["colour"]))
            for row in self._layers["classes"].getFeatures()
        }
        tables: dict[Table, dict[int, Stroke]] = {table: {} for table in Table}
        for table, strokes in tables.items():
            for feature in self._layers[table.value].getFeatures():
                reserve_ids(feature.id())
                code, shape = feature[CLASS_FIELD], polygons_of(feature.geometry())
                if shape and not compat.is_null(code):
                    strokes[feature.id()] = Stroke(code, shape)
                    if code not in classes:
                        classes[code] = _found_class(code, feature[NAME_FIELD], classes)
        return Painting(classes, tables[Table.STROKES], tables[Table.CORRECTIONS])

    def write(self, old: Painting, new: Painting) -> None:
        """Writes the difference. Rows are added before any is deleted, in case of a crash."""
        if not self.path.is_file():
            raise _unwritable(self.path, "it has been moved or deleted")
        for table in Table:
            layer, before = self._layers[table.value], old.table(table)
            rows = [
                _feature(layer, [id_, each.code, new.classes[each.code].name], each.shape)
                for id_, each in new.table(table).items()
                if id_ not in before
            ]
            self._check(layer, not rows or layer.dataProvider().addFeatures(rows)[0])
        for table in Table:
            layer, gone = (
                self._layers[table.value],
                old.table(table).keys() - new.table(table).keys(),
            )
            self._check(layer, not gone or layer.dataProvider().deleteFeatures(list(gone)))
        if old.classes != new.classes:
            self.write_classes(new)

    def write_classes(self, painting: Painting) -> None:
        """Also renews what follows from them: each polygon's name, and the stored styles."""
        layer = self._layers["classes"]
        earlier = layer.allFeatureIds()
        rows = [
            _feature(layer, [None, code, each.name, each.colour])
            for code, each in painting.classes.items()
        ]
        self._check(layer, not rows or layer.dataProvider().addFeatures(rows)[0])
        self._check(layer, not earlier or layer.dataProvider().deleteFeatures(earlier))
        for table in Table:
            layer = self._layers[table.value]
            column = layer.fields().indexOf(NAME_FIELD)
            names = {id_: painting.classes[s.code].name for id_, s in painting.table(table).items()}
            changes = {
                row.id(): {column: names[row.id()]}
                for row in layer.getFeatures()
                if row.id() in names and row[NAME_FIELD] != names[row.id()]
            }
            self._check(layer, not changes or layer.dataProvider().changeAttributeValues(changes))
            styles.apply(layer, table, painting.classes)
            styles.store(layer)

    def _check(self, layer: QgsVectorLayer, succeeded: bool) -> None:
        if not succeeded:
            errors = layer.dataProvider().errors()
            layer.dataProvider().clearErrors()
            raise _unwritable(self.path, errors[-1] if errors else "it is read-only")


def _options() -> Any:
    options = QgsVectorLayer.LayerOptions(False)
    options.skipCrsValidation = True
    return options


def _open(path: Path, name: str) -> QgsVectorLayer:
    return QgsVectorLayer(str(LayerFile(path, name)), name, "ogr", _options())


def _feature(layer: QgsVectorLayer, values: list[Any], shape: Any = None) -> QgsFeature:
    feature = QgsFeature(layer.fields())
    feature.setAttributes(values)
    if shape is not None:
        feature.setGeometry(shape)
    return feature


def _found_class(code: int, name: Any, classes: Classes) -> LandClass:
    text = "" if compat.is_null(name) else tidy(name)
    if not text or code_of(text, classes) is not None:
        text = f"Class {code}"
    return LandClass(text, suggest_colour(text, classes))


def _unwritable(path: Path, reason: str) -> DockError:
    return DockError(
        f"'{path}' cannot be written: {reason.rstrip('. ')}. Check its folder and that its disk "
        "has room, then repeat the last step."
    )
