"""What the paint dock asks of the engine. The methods block, so they run off the GUI thread."""

from __future__ import annotations

import json
import shutil
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import (
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsGeometry,
    QgsPointXY,
    QgsProcessingUtils,
    QgsRasterLayer,
    QgsRectangle,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

from ... import compat
from ...engine import shared_engine
from ...handover import RasterInput
from ..errors import DockError
from ..jobs import Feedback
from .painting import Strokes


class Place(NamedTuple):
    """A point in the image's CRS where the classifier hesitates between two classes.

    In training that looks mislabelled, `code` is the painted class and `other` the likelier one.
    """

    point: QgsPointXY
    code: int
    other: int


class Preview(NamedTuple):
    """`file` has class codes in band 1 and doubt, in per cent, in band 2; it may be missing."""

    pixels: dict[int, int]
    file: Path | None
    covers_view: bool
    is_exact: bool
    mislabelled: list[Place]


class Services:
    """Works on one image, with temporary files that last until `close`."""

    def __init__(self, image: QgsRasterLayer) -> None:
        self._source = RasterInput(image)
        self._fields = QgsVectorLayer("None?field=class:integer", "", "memory").fields()
        self._folder = Path(tempfile.mkdtemp(dir=QgsProcessingUtils.tempFolder()))
        self._copying = threading.Lock()
        self._image = ""

    def preview(
        self,
        strokes: Strokes,
        view: QgsRectangle | None,
        focus: QgsPointXY | None,
        exact: bool,
        feedback: Feedback,
    ) -> Preview:
        """Counts the training pixels and, given a view and two trained classes, classifies it."""
        output = Path(tempfile.mkdtemp(dir=self._folder), "preview.tif")
        arguments: dict[str, Any] = {"OUTPUT": output, "EXACT": str(exact).lower()}
        if view is not None:
            corners = (view.xMinimum(), view.yMinimum(), view.xMaximum(), view.yMaximum())
            arguments["VIEW"] = ",".join(map(repr, corners))
        if focus is not None:
            arguments["FOCUS"] = _text(focus)
        try:
            with self._training(strokes) as training:
                results = self._run("preview", {**training, **arguments}, feedback)
        finally:
            if not output.exists():
                shutil.rmtree(output.parent, ignore_errors=True)
        return Preview(
            {int(code): count for code, count in json.loads(results["PIXELS"]).items()},
            output if output.exists() else None,
            bool(results.get("COVERS_VIEW", True)),
            bool(results.get("IS_EXACT")),
            _places(results.get("MISLABELLED", "[]")),
        )

    def places(self, strokes: Strokes, feedback: Feedback) -> list[Place]:
        """Where training would help most, best first."""
        with self._training(strokes) as training:
            return _places(self._run("places", training, feedback)["PLACES"])

    def grow(
        self, seed: QgsPointXY, reach: int, tolerance: float, feedback: Feedback
    ) -> QgsGeometry:
        """The pixels like the one at `seed` that connect to it, up to `reach` pixels away."""
        return self._outline(
            {"SEED": _text(seed), "REACH": reach, "TOLERANCE": tolerance}, feedback
        )

    def region(self, class_map: Path, seed: QgsPointXY, feedback: Feedback) -> QgsGeometry:
        """The region of a class map that holds a point."""
        return self._outline({"INPUT": class_map, "SEED": _text(seed)}, feedback)

    def close(self) -> None:
        # What Windows still holds open goes with Processing's folder, when QGIS ends.
        shutil.rmtree(self._folder, ignore_errors=True)

    def _outline(self, arguments: dict[str, Any], feedback: Feedback) -> QgsGeometry:
        with self._scratch() as folder:
            self._run("grow", {**arguments, "OUTPUT": folder / "outline.wkt"}, feedback)
            return QgsGeometry.fromWkt((folder / "outline.wkt").read_text())

    @contextmanager
    def _training(self, strokes: Strokes) -> Iterator[dict[str, str]]:
        """The arguments for a copy of the strokes, which later strokes cannot change."""
        with self._scratch() as folder:
            if strokes:
                self._copy(strokes, folder / "strokes.gpkg")
            yield (
                {"TRAINING": str(folder / "strokes.gpkg"), "CLASS_FIELD": "class"}
                if strokes
                else {}
            )

    def _copy(self, strokes: Strokes, path: Path) -> None:
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName = "GPKG"
        options.layerOptions = ["SPATIAL_INDEX=NO"]
        writer = QgsVectorFileWriter.create(
            str(path),
            self._fields,
            compat.ANY_GEOMETRY,
            self._source.crs,
            QgsCoordinateTransformContext(),
            options,
        )
        for stroke in strokes.values():
            feature = QgsFeature(self._fields)
            feature.setAttributes([stroke.code])
            feature.setGeometry(stroke.shape)
            if not writer.addFeature(feature):
                raise DockError(
                    f"The strokes could not be copied for the engine: {writer.errorMessage()}. "
                    "Check that the temporary folder's disk has room."
                )

    @contextmanager
    def _scratch(self) -> Iterator[Path]:
        folder = Path(tempfile.mkdtemp(dir=self._folder))
        try:
            yield folder
        finally:
            shutil.rmtree(folder, ignore_errors=True)

    def _run(self, algorithm: str, arguments: dict[str, Any], feedback: Feedback) -> dict[str, Any]:
        with self._copying:
            self._image = self._image or self._source.path(self._folder, feedback)
        names = {self._image: self._source.name}
        if "TRAINING" in arguments:
            names[arguments["TRAINING"]] = "Strokes"
        texts = {key: [str(value)] for key, value in {"INPUT": self._image, **arguments}.items()}
        return shared_engine().run(algorithm, texts, feedback, names)


def _text(point: QgsPointXY) -> str:
    return f"{point.x()!r},{point.y()!r}"


def _places(text: str) -> list[Place]:
    return [Place(QgsPointXY(p["x"], p["y"]), p["code"], p["other"]) for p in json.loads(text)]
