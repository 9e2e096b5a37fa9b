"""Whatever form a system comes in, the engine agrees with PROJ or says that it cannot."""

import math
import random
from contextlib import closing

import numpy as np
import pytest
from osgeo import ogr, osr

from .crs_survey import Engine, cases, choose
from .layers import system
from .support import run, write_raster

# Feet with a rare method, a method that GeoTools lacks, an ellipsoid in feet, EASE-Grid, axes that
# count westward, and two systems that distort areas.
AWKWARD = [
    (6201, 4267),
    (6268, 4686),
    (24372, 4243),
    (6933, 4326),
    (8044, 8042),
    (3413, 4326),
    (4087, 4326),
]
SYSTEMS = AWKWARD + random.Random(2).sample(choose(1), 14)


@pytest.fixture(scope="module")
def engine():
    with closing(Engine()) as reader:
        yield reader


def ground_hectares(case):
    """A square map unit, measured in an equal-area projection around it."""
    x, y = case.request["place"]
    square = ogr.CreateGeometryFromWkt(f"POINT ({x} {y})").Buffer(100)
    map_area = square.Area()
    square.Transform(osr.CoordinateTransformation(case.crs, system("EPSG:4326")))
    longitude, latitude, _ = square.Centroid().GetPoint()
    local = system(f"+proj=laea +lon_0={longitude} +lat_0={latitude} +datum=WGS84")
    square.Transform(osr.CoordinateTransformation(system("EPSG:4326"), local))
    return square.Area() / map_area / 10_000


@pytest.mark.parametrize(("code", "base"), SYSTEMS)
def test_every_form_is_placed_measured_and_kept_as_gdal_does(engine, tmp_path, code, base):
    forms = list(cases(code, base, tmp_path))
    hectares = ground_hectares(forms[0]) if forms else None

    assert forms or (code, base) not in AWKWARD
    for case in forms:
        answer = engine.answer(case)
        verdict = case.verdict(answer)

        assert verdict != "wrong", case.form
        assert answer["warned"] == (not answer["known"]), case.form
        if case.is_twin and answer["known"] and verdict != "warned":
            assert answer["same"], case.form
            assert answer["hectares"] == pytest.approx(hectares, rel=0.011), case.form
            stored = answer["stored"]
            kept = system(f"EPSG:{stored['epsgCode']}" if stored["epsgCode"] else stored["wkt"])
            to_kept = osr.CoordinateTransformation(system(case.request["base"]), kept)
            place = to_kept.TransformPoint(*case.request["point"])[:2]
            assert math.dist(place, case.request["place"]) < 1, case.form


def test_polygons_keep_a_system_that_only_a_side_file_can_name(tmp_path):
    transform = (1_976_000, 3937, 0, 601_000, 0, -3937)
    classes = write_raster(tmp_path / "a.tif", np.ones((1, 1), np.uint8), None, transform, None)
    definition = system("EPSG:6201").ExportToWkt(["FORMAT=WKT2"])
    (tmp_path / "a.tif.aux.xml").write_text(f"<PAMDataset><SRS>{definition}</SRS></PAMDataset>")

    run("vectorize", input=classes, regions=tmp_path / "a.gpkg")

    dataset = ogr.Open(str(tmp_path / "a.gpkg"))
    assert dataset.GetLayer(0).GetSpatialRef().GetAuthorityCode(None) == "6201"
    assert dataset.GetLayer(0).GetNextFeature()["area_ha"] == pytest.approx(144)
