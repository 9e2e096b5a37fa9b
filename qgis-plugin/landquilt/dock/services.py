"""What the scatterplot dock asks of the engine. The methods block, so they run on a thread."""

from __future__ import annotations

import csv
import json
import threading
import uuid
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..engine import shared_engine
from ..handover import RasterInput
from . import storage
from .jobs import Feedback
from .partitions import Partitions
from .plane import DockError, PlaneRaster

Corners = list[tuple[float, float]]


class Services:
    """Works on one raster, with its files in `folder`."""

    def __init__(self, source: RasterInput, folder: Path) -> None:
        self._source = source
        self._image: str | None = None
        self._copying = threading.Lock()
        self._folder = folder

    def plot(self, state: Partitions, x_band: int, y_band: int, feedback: Feedback) -> Partitions:
        """A new scatterplot, without partitions; the classes remain to be used again."""
        plot = self._plot(feedback, {}, X_BAND=x_band, Y_BAND=y_band)
        return Partitions(plot, classes=state.classes)

    def open(self, path: Path, feedback: Feedback) -> Partitions:
        opened = storage.load(path, self.new_file())
        table = table_of(opened).path
        return replace(opened, plot=self._plot(feedback, {str(table): str(path)}, TABLE=table))

    def grid(self, state: Partitions, divisions: int, feedback: Feedback) -> Partitions:
        table, _ = self._partition(state, feedback, DIVISIONS=divisions)
        return Partitions(state.plot, table, state.classes)

    def draw(self, state: Partitions, corners: Corners, feedback: Feedback) -> Partitions:
        """Lays a new partition over the others, and picks it."""
        polygon = {"type": "Polygon", "coordinates": [[*corners, corners[0]]]}
        feature = {"type": "Feature", "properties": {}, "geometry": polygon}
        drawing = self.new_file(".geojson")
        drawing.write_text(json.dumps({"type": "FeatureCollection", "features": [feature]}))
        earlier = state.table.path if state.table else None
        table, code = self._partition(state, feedback, TABLE=earlier, POLYGONS=drawing)
        return replace(state, table=table, picked=frozenset({code}))

    def split(self, state: Partitions, feedback: Feedback) -> Partitions:
        """Quarters the picked partitions. The parts have no class yet."""
        codes = ",".join(map(str, sorted(state.picked)))
        table, _ = self._partition(state, feedback, TABLE=table_of(state).path, SPLIT=codes)
        left = replace(state, table=table).codes()
        labels = {
            c: label for c, label in state.labels.items() if c in left or c not in state.picked
        }
        return replace(state, table=table, labels=labels, picked=frozenset())

    def labelling(self, state: Partitions) -> dict[str, Any]:
        """The parameters of labelpartitions, with unlabelled partitions as no-data."""
        labels = self.new_file(".csv")
        with labels.open("w", newline="", encoding="utf-8") as file:
            rows = csv.writer(file, quoting=csv.QUOTE_ALL)
            rows.writerow(["partition", "class", "code", "colour"])
            for partition, code in sorted(state.labels.items()):
                named = state.classes[code]
                rows.writerow([partition, named.name, code, named.colour])
            rows.writerows([code, "nodata"] for code in state.codes() - state.labels.keys())
        return {"INPUT": str(table_of(state).path), "LABELS": str(labels)}

    def final_table(self, state: Partitions, feedback: Feedback) -> Path:
        """The table of the classes or, while there are none, of the numbered partitions."""
        if not state.labels:
            return table_of(state).path
        table = self.new_file()
        self._run("labelpartitions", feedback, {**self.labelling(state), "OUTPUT": table})
        return table

    def highlight(
        self, table: Path, extent: str, side: int, view: Path | None, feedback: Feedback
    ) -> tuple[Path, Path]:
        """Returns the files of a sample of the visible pixels, and of their partitions.

        If `view` is given, it is that sample, and the image is not read again.
        """
        output = self.new_file()
        pixels: dict[str, Any] = {"VIEW": view}
        if view is None:
            view = self.new_file()
            image = self._geotiff(feedback)
            pixels = {"INPUT": image, "EXTENT": extent, "SIDE": side, "OUTPUT_VIEW": view}
        self._run("highlight", feedback, {**pixels, "TABLE": table, "OUTPUT": output})
        return view, output

    def locate(self, plot: Path, area: str, feedback: Feedback) -> tuple[PlaneRaster, int]:
        """Plots and counts the pixels of an area, which is given as WKT in the raster's CRS."""
        output = self.new_file()
        arguments = {"INPUT": self._geotiff(feedback), "SCATTERPLOT": plot, "AREA": area}
        results = self._run("locate", feedback, {**arguments, "OUTPUT": output})
        return PlaneRaster.read(output), int(results["PIXELS"])

    def new_file(self, suffix: str = ".tif") -> Path:
        return self._folder / (uuid.uuid4().hex + suffix)

    def _geotiff(self, feedback: Feedback) -> str:
        """The raster's own file, or a copy that is made once."""
        with self._copying:
            self._image = self._image or self._source.path(self._folder, feedback)
            return self._image

    def _run(
        self,
        algorithm: str,
        feedback: Feedback,
        arguments: dict[str, Any],
        names: dict[str, str] | None = None,
    ) -> dict[str, Any]:
        texts = {key: [str(value)] for key, value in arguments.items() if value is not None}
        copy = {self._image: self._source.name} if self._image else {}
        return shared_engine().run(algorithm, texts, feedback, {**copy, **(names or {})})

    def _plot(self, feedback: Feedback, names: dict[str, str], **arguments: Any) -> PlaneRaster:
        output = self.new_file()
        arguments.update(INPUT=self._geotiff(feedback), OUTPUT=output)
        self._run("scatterplot", feedback, arguments, names)
        return PlaneRaster.read(output)

    def _partition(
        self, state: Partitions, feedback: Feedback, **arguments: Any
    ) -> tuple[PlaneRaster, int]:
        if state.plot is None:
            raise DockError("There is no scatterplot yet. Choose a raster and two bands.")
        output = self.new_file()
        arguments.update(SCATTERPLOT=state.plot.path, OUTPUT=output)
        names = {str(arguments["POLYGONS"]): "the drawing"} if "POLYGONS" in arguments else {}
        results = self._run("partition", feedback, arguments, names)
        return PlaneRaster.read(output), int(results["HIGHEST_CODE"])


def table_of(state: Partitions) -> PlaneRaster:
    if state.table is None:
        raise DockError("There are no partitions yet. Draw one, or lay a grid.")
    return state.table
