"""Which pixels a polygon, a line and points get. The tests hold the engine to GDAL's rules."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from osgeo import gdal, ogr
from PIL import Image, ImageDraw

from .drawing import save

COLUMNS, ROWS, ZOOM = 9, 7, 60
SHAPES = {
    "Polygon: centres inside": "POLYGON ((1.2 1.1, 6.9 0.8, 7.8 4.2, 3.1 6.1, 1.2 1.1))",
    "Line: pixels crossed": "LINESTRING (0.6 5.6, 4.3 3.8, 8.3 0.7)",
    "Points: one pixel each": "MULTIPOINT (1.7 1.3, 4.2 4.8, 7.4 2.6)",
}


def pixels(shape: ogr.Geometry) -> np.ndarray:
    layers = ogr.GetDriverByName("Memory").CreateDataSource("")
    layer = layers.CreateLayer("shape")
    feature = ogr.Feature(layer.GetLayerDefn())
    feature.SetGeometry(shape)
    layer.CreateFeature(feature)
    grid = gdal.GetDriverByName("MEM").Create("", COLUMNS, ROWS)
    grid.SetGeoTransform((0, 1, 0, 0, 0, 1))
    options = [f"ALL_TOUCHED={shape.GetDimension() == 1}"]
    gdal.RasterizeLayer(grid, [1], layer, burn_values=[1], options=options)
    return np.asarray(grid.ReadAsArray())


def panel(text: str) -> np.ndarray:
    shape = ogr.CreateGeometryFromWkt(text)
    picture = Image.new("RGB", (COLUMNS * ZOOM, ROWS * ZOOM))
    pen = ImageDraw.Draw(picture)
    for (row, column), trains in np.ndenumerate(pixels(shape)):
        corners = [ZOOM * value for value in (column, row, column + 1, row + 1)]
        pen.rectangle(corners, "#a9d3a0" if trains else "white", "#ccc")
    for part in list(shape) or [shape]:
        path = [(ZOOM * x, ZOOM * y) for x, y in part.GetPoints()]
        pen.line(path, "#22272b", 5)
        for x, y in path:
            pen.ellipse((x - 7, y - 7, x + 7, y + 7), "#22272b")
    return np.asarray(picture)


def draw(work: Path) -> None:
    save("training-pixels.png", {name: panel(text) for name, text in SHAPES.items()}, 140)
