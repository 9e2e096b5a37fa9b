"""The paint dock: teach the classifier with strokes, see the map at once, and mend it.

Start at `panel`, which connects the widgets in `controls` to an `editor.Editor` for the chosen
image. What the user has painted is a `painting.Painting`, stored by `strokes_file`.
"""

from __future__ import annotations

from typing import Any

from .panel import PaintDock


def install(iface: Any) -> PaintDock:
    """Adds the dock, hidden, with a toolbar button and a Raster menu entry, until `remove()`."""
    return PaintDock(iface)
