"""From a speckled map of the sample scene to clean, smooth polygons."""

from pathlib import Path

import numpy as np
from osgeo import gdal, ogr
from PIL import Image, ImageDraw

from .drawing import DATA, coloured, run, save

# Column, row, width and height.
WINDOW = (150, 140, 64, 64)
SCALE = 12


def polygons(path: Path, class_map: Path) -> np.ndarray:
    """A layer in its map's colours, with dark outlines."""
    raster, layer = gdal.Open(str(class_map)), ogr.Open(str(path))
    to_pixels = gdal.InvGeoTransform(raster.GetGeoTransform())
    colours = raster.GetRasterBand(1).GetColorTable()
    picture = Image.new("RGB", (SCALE * raster.RasterXSize, SCALE * raster.RasterYSize), "white")
    pen = ImageDraw.Draw(picture)
    shells = [(each["class_code"], each.geometry().Clone()) for each in layer.GetLayer(0)]
    # Islands are drawn after the polygons around them.
    for code, polygon in sorted(shells, key=lambda each: -each[1].GetGeometryRef(0).GetArea()):
        points = polygon.GetGeometryRef(0).GetPoints()
        corners = (gdal.ApplyGeoTransform(to_pixels, *xy) for xy in points)
        ring = [(SCALE * column, SCALE * row) for column, row in corners]
        pen.polygon(ring, fill=colours.GetColorEntry(code)[:3])
        pen.line(ring, fill="#22272b", width=2)
    return np.asarray(picture)


def draw(work: Path) -> None:
    training = f"{DATA / 'raleigh.gpkg'}|layername=training"
    whole, speckled, clean = (work / f"{name}.tif" for name in ("whole", "speckled", "clean"))
    run("maxlikelihood", input=DATA / "raleigh.tif", training=training, output=whole)
    gdal.Translate(str(speckled), str(whole), srcWin=WINDOW)
    run("cleanup", input=speckled, minimum_area=1, output=clean, regions=work / "pixels.gpkg")
    run("vectorize", input=clean, outline="smooth", regions=work / "smooth.gpkg")
    panels = {
        "A speckled class map": coloured(speckled).repeat(SCALE, 0).repeat(SCALE, 1),
        "After cleanup, as polygons": polygons(work / "pixels.gpkg", clean),
        "With smooth outlines": polygons(work / "smooth.gpkg", clean),
    }
    save("regions.png", panels, 280)
