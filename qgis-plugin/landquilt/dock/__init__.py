"""The plugin's two docks.

This package is the scatterplot dock, which partitions two bands' values by hand; start at `panel`.
The paint dock is in `paint`. Both use `classes`, `errors`, `jobs`, `outputs` and `overlay`.
"""

from __future__ import annotations

from typing import Any

from .panel import ScatterplotDock


def install(iface: Any) -> ScatterplotDock:
    """Adds the dock, hidden, and its entry in the Raster menu. `remove()` takes both away."""
    return ScatterplotDock(iface)
