"""An extent in any of Processing's spellings, as the one that the engine reads."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsRectangle

from ..engine import EngineError


def extent_text(key: str, value: Any, image_crs: Any, algorithm: Any, context: Any) -> str:
    """The rectangle with its EPSG code or, where it has none, its bounds in the image's CRS."""
    if type(value) is QgsRectangle:
        return _limits(value)
    if isinstance(value, str) and value.count(",") == 3 and "[" not in value:
        # Bare numbers are in the image's CRS, as in the shell. QGIS would assume the project's.
        return value
    crs = algorithm.parameterAsExtentCrs({key: value}, key, context)
    has_code = crs.authid().startswith("EPSG:")
    target = QgsCoordinateReferenceSystem() if has_code or image_crs is None else image_crs
    rectangle = algorithm.parameterAsExtent({key: value}, key, context, target)
    if rectangle.isEmpty():
        raise EngineError(
            f"{key} is '{value}', which is no rectangle. Give xmin,xmax,ymin,ymax, or draw one."
        )
    return _limits(rectangle) + (f" [{crs.authid()}]" if has_code else "")


def _limits(box: Any) -> str:
    return f"{box.xMinimum()!r},{box.xMaximum()!r},{box.yMinimum()!r},{box.yMaximum()!r}"
