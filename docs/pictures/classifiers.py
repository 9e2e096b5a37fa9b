"""The papers' classifiers, and sample points, on the sample's scenes."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from osgeo import gdal, ogr

from .drawing import DATA, coloured, read, run, save, stretched


def mapped(algorithm: str, scene: str, work: Path) -> np.ndarray:
    output = work / f"{algorithm}.tif"
    training = f"{DATA / scene}.gpkg|layername=training"
    run(
        algorithm,
        input=DATA / f"{scene}.tif",
        training=training,
        class_field="class",
        output=output,
    )
    return coloured(output)


def with_sample_points(class_map: Path, work: Path) -> np.ndarray:
    run("samplepoints", input=class_map, output=work / "points.gpkg")
    picture = coloured(class_map) // 2 + 127
    to_pixels = gdal.InvGeoTransform(gdal.Open(str(class_map)).GetGeoTransform())
    points = ogr.Open(str(work / "points.gpkg"))
    for point in points.GetLayer(0):
        x, y = map(int, gdal.ApplyGeoTransform(to_pixels, *point.GetGeometryRef().GetPoint_2D()))
        picture[y - 2 : y + 3, x - 2 : x + 3] = 0
    return picture


def draw(work: Path) -> None:
    scene = stretched(read(DATA / "raleigh.tif")[[2, 1, 0]])
    baseline = {"Landsat": scene, "Pixel by pixel": mapped("maxlikelihood", "raleigh", work)}
    save("maxlikelihood.jpg", baseline)
    save("regionmerge.jpg", {**baseline, "Region merging": mapped("regionmerge", "raleigh", work)})
    pyramid = mapped("pyramid", "raleigh", work)
    save("pyramid.jpg", {**baseline, "Pyramid": pyramid})
    points = with_sample_points(work / "pyramid.tif", work)
    save("accuracy.jpg", {"Map": pyramid, "Stratified sample points": points})
    photo = stretched(read(DATA / "simulated-photo.tif"))
    save("aerialphoto.jpg", {"Photo": photo, "Map": mapped("aerialphoto", "simulated-photo", work)})
