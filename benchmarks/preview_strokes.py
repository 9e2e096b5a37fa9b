"""The part of the preview's benchmark that runs inside QGIS."""

from __future__ import annotations

import json
import time
from pathlib import Path

from plugin.desktop import add
from plugin.painter import Painter, painting_on
from qgis.core import QgsProject, QgsRectangle, QgsVectorLayer

STROKES = 7


def time_strokes(image: Path, training: Path, window: tuple[int, int, int], result: Path) -> None:
    """Takes the training over, and brushes on in a square view. Writes the seconds by job."""
    left, top, side = window
    QgsProject.instance().write(str(result.with_name(f"{image.stem}.qgs")))
    add(QgsVectorLayer(str(training), "training"))
    with painting_on(image) as user:
        user.canvas.setFixedSize(700, 700)
        user.wait()
        layer = user.editor.image
        pixel = layer.rasterUnitsPerPixelX()
        west = layer.extent().xMinimum() + (left + 0.5) * pixel
        north = layer.extent().yMaximum() - (top + 0.5) * pixel
        span = (side - 1) * pixel
        user.canvas.setExtent(QgsRectangle(west, north - span, west + span, north))
        user.canvas.refresh()
        user.wait()
        start = time.perf_counter()
        user.choose("Take over a training layer…", answer=lambda dialog: dialog.accept())
        first = _seconds_to_preview(user, start)
        user.wait()
        seconds = []
        for stroke in range(STROKES):
            x, y = left + 100 + 120 * stroke, top + 900 - 110 * stroke
            start = time.perf_counter()
            user.drag((x, y), (x + 30, y + 10))
            seconds.append(_seconds_to_preview(user, start))
    result.write_text(json.dumps({"First preview": [first], "Stroke to preview": seconds}))


def _seconds_to_preview(user: Painter, start: float) -> float:
    preview, earlier = user.editor.preview, user.editor.preview.latest.file
    user.until(lambda: preview.latest.file not in (earlier, None) and not preview.is_drawing)
    return time.perf_counter() - start
