"""Layers as technicians have them give the pixels that GDAL burns, or a message with the cause."""

import re
import shutil
from contextlib import closing

import numpy as np
import pytest
from osgeo import gdal, ogr, osr

from .layers import Reader, add_feature, rasterise, system, write_layer
from .support import TRANSFORM, write_raster

FORMATS = ["gpkg", "shp", "geojson"]
BLANK = np.zeros((40, 40), np.uint8)


def placed(text, transform=TRANSFORM):
    """Well-known text in columns and rows, moved onto a grid."""

    def move(pair):
        column, row = float(pair[1]), float(pair[2])
        x0, xx, xy, y0, yx, yy = transform
        return f"{x0 + column * xx + row * xy} {y0 + column * yx + row * yy}"

    return re.sub(r"(?<=[(,]) ?(-?[\d.]+) (-?[\d.]+)", move, text)


def square(column, row=0, side=2):
    right, bottom = column + side, row + side
    corners = f"{column} {row}, {right} {row}, {right} {bottom}, {column} {bottom}, {column} {row}"
    return placed(f"POLYGON (({corners}))")


@pytest.fixture(scope="module")
def engine():
    with closing(Reader()) as reader:
        yield reader


@pytest.fixture
def raster(tmp_path):
    return write_raster(tmp_path / "image.tif", BLANK)


STRAIGHT = {
    "hole": "POLYGON ((1.2 1.3, 30.7 2.1, 28.4 33.3, 2.2 29.9, 1.2 1.3),"
    " (9.1 9.2, 20.3 9.9, 15.2 20.6, 9.1 9.2))",
    "island in a hole": "MULTIPOLYGON (((1 1, 30 1, 30 30, 1 30, 1 1),"
    " (5 5, 25 5, 25 25, 5 25, 5 5)), ((9 9, 20 9, 20 20, 9 20, 9 9)),"
    " ((32 32, 38 32, 35.2 38.1, 32 32)))",
    "heights": "POLYGON Z ((1.2 1.3 7, 30.7 2.1 8, 28.4 33.3 9, 1.2 1.3 7))",
    "measures": "POLYGON ZM ((1.2 1.3 7 1, 30.7 2.1 8 2, 28.4 33.3 9 3, 1.2 1.3 7 1))",
    "bow tie": "POLYGON ((2.1 2.2, 30.3 31.1, 30.4 2.3, 2.2 30.2, 2.1 2.2))",
    "partly outside": "POLYGON ((-20.3 -9.1, 70.2 10.4, 20.1 90.3, -20.3 -9.1))",
    "points": "MULTIPOINT Z ((3.2 4.9 1), (39.9 0.1 2), (41 3 3))",
}
CURVED = {
    "circle": "CURVEPOLYGON (CIRCULARSTRING (5.1 20.2, 35.1 20.2, 5.1 20.2))",
    "arcs": "MULTISURFACE (CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (5 20, 12 3, 35 20),"
    " (35 20, 30 36), CIRCULARSTRING (30 36, 20 30, 5 20))))",
    "collection": "GEOMETRYCOLLECTION (POINT (1.5 1.5), POLYGON ((5 5, 30 6, 9 31, 5 5)))",
}


@pytest.mark.parametrize("extension", FORMATS)
@pytest.mark.parametrize("shape", STRAIGHT)
def test_pixels_are_those_that_gdal_burns(engine, raster, tmp_path, shape, extension):
    layer = write_layer(tmp_path / f"a.{extension}", [(placed(STRAIGHT[shape]), 43)])

    areas = engine.read(layer, raster)

    assert np.array_equal(areas.codes, rasterise(layer, raster))
    assert (areas.classes, areas.warnings) == ({43: "43"}, [])


@pytest.mark.parametrize("shape", CURVED)
def test_curves_are_followed(engine, raster, tmp_path, shape):
    curve = ogr.CreateGeometryFromWkt(placed(CURVED[shape]))
    layer = write_layer(tmp_path / "a.gpkg", [(curve.ExportToIsoWkt(), 1)])
    fine = write_layer(tmp_path / "b.gpkg", [(curve.GetLinearGeometry(0.1).ExportToWkt(), 1)])

    assert np.count_nonzero(engine.read(layer, raster).codes != rasterise(fine, raster)) <= 1


@pytest.mark.parametrize("extension", FORMATS)
def test_lines_get_the_pixels_that_gdal_touches(engine, raster, tmp_path, extension):
    random = np.random.default_rng(3)
    paths = [", ".join(f"{x} {y}" for x, y in random.uniform(-9, 49, (3, 2))) for _ in range(6)]
    layer = write_layer(
        tmp_path / f"a.{extension}", [(placed(f"LINESTRING ({path})"), 7) for path in paths]
    )

    areas = engine.read(layer, raster)

    assert np.array_equal(areas.codes, rasterise(layer, raster, options=["ALL_TOUCHED=TRUE"]))
    assert areas.warnings == []


@pytest.mark.parametrize(
    ("name", "driver"),
    [("-a b'.kml", "KML"), ("a.fgb", "FlatGeobuf"), ("a.shp.zip", "ESRI Shapefile")],
)
def test_other_formats_go_through_ogr2ogr(engine, raster, tmp_path, name, driver):
    layer = write_layer(tmp_path / "a.gpkg", [(square(0), 1, "oak"), (square(5), 2, "ash")])
    gdal.VectorTranslate(str(tmp_path / name), str(layer), format=driver)

    areas = engine.read(tmp_path / name, raster, field="name")

    assert (areas.classes, areas.warnings) == ({1: "ash", 2: "oak"}, [])
    assert np.array_equal(areas.codes, -rasterise(layer, raster) % 3)


def test_the_folders_of_a_kml_file_are_one_layer(engine, raster, tmp_path):
    layer = write_layer(tmp_path / "a.gpkg", [(square(0), 1), (square(2), 1)], name="oak")
    write_layer(layer, [(square(4), 1)], name="ash")
    gdal.VectorTranslate(str(tmp_path / "a.kml"), str(layer), format="KML")

    areas = engine.read(tmp_path / "a.kml", raster, field="folder")

    assert (areas.classes, list(areas.codes[0, :8:2])) == ({1: "ash", 2: "oak"}, [2, 2, 1, 0])


@pytest.mark.parametrize("extension", ["gpkg", "xlsx"])
def test_a_table_without_geometry_gives_points(engine, raster, tmp_path, extension):
    (tmp_path / "a.csv").write_text("x;y;class\n500015,5;3999975;7\n500035;3999995;8\n")
    gdal.VectorTranslate(str(tmp_path / f"a.{extension}"), str(tmp_path / "a.csv"))

    codes = engine.read(tmp_path / f"a.{extension}", raster).codes

    assert (codes[2, 1], codes[0, 3], np.count_nonzero(codes)) == (7, 8, 2)


def test_without_ogr2ogr_the_advice_needs_none(raster, tmp_path, monkeypatch):
    (tmp_path / "java").symlink_to(shutil.which("java"))
    (tmp_path / "a.kml").write_text("<kml/>")
    monkeypatch.setenv("PATH", str(tmp_path))

    with closing(Reader()) as bare:
        assert "Save Features As" in bare.refusal(tmp_path / "a.kml", raster)


@pytest.mark.parametrize("transform", [(5e5, 10, 0, 4e6, 0, 10), (5e5, 8, 6, 4e6, 6, -8)])
def test_south_up_and_rotated_grids(engine, tmp_path, transform):
    raster = write_raster(tmp_path / "image.tif", BLANK, transform=transform)
    layer = write_layer(tmp_path / "a.shp", [(placed(STRAIGHT["hole"], transform), 1)])

    assert np.array_equal(engine.read(layer, raster).codes, rasterise(layer, raster))


@pytest.mark.parametrize("extension", FORMATS)
@pytest.mark.parametrize(
    ("values", "classes", "codes"),
    [
        ([1100, 0, -43], {-43: "-43", 0: "0", 1100: "1100"}, [1100, 0, -43]),
        ([43.0, 7.0], {7: "7", 43: "43"}, [43, 7]),
        (["43", " 007"], {7: "7", 43: "43"}, [43, 7]),
        (["Water", " water ", "Forêt", "fore\u0302t"], {1: "Forêt", 2: "Water"}, [2, 2, 1, 1]),
        (["10", "9", "crop"], {1: "10", 2: "9", 3: "crop"}, [1, 2, 3]),
    ],
)
def test_class_fields(engine, raster, tmp_path, extension, values, classes, codes):
    features = [(square(2 * i), value) for i, value in enumerate(values)]
    options = ["ENCODING=UTF-8"] if extension == "shp" else []
    layer = write_layer(tmp_path / f"é 'a'.{extension}", features, options=options)

    areas = engine.read(layer, raster, field="CLASS")

    assert areas.classes == classes
    assert list(areas.codes[0, : 2 * len(values) : 2]) == codes


@pytest.mark.parametrize("extension", FORMATS)
def test_nulls_and_empty_geometries_are_counted(engine, raster, tmp_path, extension):
    features = [(square(0), 5), (square(2), None), (None, 5), ("POLYGON EMPTY", 6)]

    areas = engine.read(write_layer(tmp_path / f"a.{extension}", features), raster)

    assert (np.count_nonzero(areas.codes), list(areas.classes)) == (4, [5, 6])
    assert "empty in 1 of 4" in areas.warnings[0]
    assert "no geometry in 2 of 4" in areas.warnings[1]


def test_a_stray_name_is_outvoted(engine, raster, tmp_path):
    names = ["urban", "barren", "barren", None]
    layer = write_layer(tmp_path / "a.shp", [(square(0), 4, name) for name in names])

    areas = engine.read(layer, raster, names="name")

    assert areas.classes == {4: "barren"}
    assert "4 is called 'barren'" in areas.warnings[0]


def test_a_name_field_names_more_than_255_codes(engine, raster, tmp_path):
    features = [(square(i % 20 * 2, i // 20 * 2), 10 * i + 1, f"crop {i}") for i in range(300)]
    layer = write_layer(tmp_path / "a.gpkg", features)

    areas = engine.read(layer, raster, names="name")

    assert areas.classes == {code: name for _, code, name in features}
    assert np.array_equal(areas.codes, rasterise(layer, raster))


@pytest.mark.parametrize(
    ("encoding", "name", "stated"),
    [
        ("CP1251", "Лес", "1251"),
        ("CP1250", "Łąka", "ANSI 1250"),
        ("CP850", "Forêt", "OEM 850"),
        ("ISO-8859-9", "Çayır", "88599"),
        ("CP932", "森林", "SJIS"),
        ("UTF-8", "森林", None),
        ("LDID/201", "Лес", None),
        ("LDID/87", "Forêt", None),
    ],
)
def test_code_pages(engine, raster, tmp_path, encoding, name, stated):
    layer = write_layer(tmp_path / "a.shp", [(square(0), name)], options=[f"ENCODING={encoding}"])
    layer.with_suffix(".cpg").unlink(missing_ok=True)
    if stated:
        layer.with_suffix(".cpg").write_text(stated)

    areas = engine.read(layer, raster)

    assert (areas.classes, areas.warnings) == ({1: name}, [])


def test_an_unstated_code_page_is_guessed_aloud(engine, raster, tmp_path):
    layer = write_layer(tmp_path / "a.shp", [(square(0), "Forêt")], options=["ENCODING=CP1252"])
    layer.with_suffix(".cpg").unlink()

    areas = engine.read(layer, raster)

    assert areas.classes == {1: "Forêt"}
    assert ".cpg" in areas.warnings[0]


def test_a_shapefile_that_is_being_edited(engine, raster, tmp_path):
    path = write_layer(tmp_path / "a.shp", [(square(0), 1), (square(2), 2), (square(4), 3)])
    dataset = ogr.Open(str(path), 1)
    layer = dataset.GetLayer(0)
    layer.DeleteFeature(1)
    grown = layer.GetFeature(0)
    grown.SetGeometry(ogr.CreateGeometryFromWkt(placed(STRAIGHT["hole"])).Buffer(-30))
    layer.SetFeature(grown)
    layer.SyncToDisk()

    assert np.array_equal(engine.read(path, raster).codes, rasterise(path, raster))


def test_capital_extensions_and_no_index(engine, raster, tmp_path):
    layer = write_layer(tmp_path / "a.shp", [(square(0), 1), (square(5), 2)])
    expected = rasterise(layer, raster)
    for extension in ("shp", "dbf", "prj"):
        shutil.copy(layer.with_suffix(f".{extension}"), tmp_path / f"B.{extension.upper()}")

    assert np.array_equal(engine.read(tmp_path / "B.SHP", raster).codes, expected)


def test_several_layers_must_be_told_apart(engine, raster, tmp_path):
    path = write_layer(tmp_path / "a.gpkg", [(square(0), 1)], name="first")
    write_layer(path, [(square(0), 2)], name="second one")
    files = set(tmp_path.iterdir())

    assert "first, second one" in engine.refusal(path, raster)
    assert "no layer 'third'" in engine.refusal(f"{path}|layername=third", raster)
    assert engine.read(f"{path}|layername=second one", raster).classes == {2: "2"}
    assert set(tmp_path.iterdir()) == files


def test_saved_edits_in_an_open_geopackage_are_seen(engine, raster, tmp_path):
    path = write_layer(tmp_path / "a.gpkg", [(square(0), 1)])
    dataset = ogr.Open(str(path), 1)
    dataset.ReleaseResultSet(dataset.ExecuteSQL("PRAGMA journal_mode = WAL"))
    add_feature(dataset.GetLayer(0), square(2), 2)
    dataset.StartTransaction()
    add_feature(dataset.GetLayer(0), square(4), 3)

    assert (tmp_path / "a.gpkg-wal").stat().st_size > 0
    assert list(engine.read(path, raster).classes) == [1, 2]


ALBERS = "+proj=aea +lat_0=23 +lon_0=-96 +lat_1=29.5 +lat_2=45.5 +datum=WGS84 +units=us-ft"
MODIS = "+proj=sinu +R=6371007.181"
SHIFTED = "+proj=utm +zone=33 +ellps=intl +towgs84=-87,-98,-121"


@pytest.mark.parametrize(
    ("crs", "longitude", "latitude"),
    [
        ("EPSG:32633", 15.2, 45.1),
        ("EPSG:3857", 15.2, 45.1),
        ("EPSG:3035", 15.2, 45.1),
        ("EPSG:2264", -78.7, 35.8),
        ("EPSG:27700", -1.5, 52.5),
        ("EPSG:28992", 5.1, 52.1),
        ("EPSG:2056", 8.2, 46.8),
        ("EPSG:2039", 35.0, 31.5),
        ("EPSG:5514", 15.2, 49.8),
        ("EPSG:7855", 147.1, -36.2),
        ("EPSG:3031", 70.0, -75.0),
        ("EPSG:2053", 29.2, -26.0),
        ("EPSG:32633+5773", 15.2, 45.1),
        (ALBERS, -78.7, 35.8),
        (MODIS, 15.2, 45.1),
        (SHIFTED, 15.2, 45.1),
    ],
)
def test_a_layer_in_another_crs_lands_where_proj_puts_it(
    engine, tmp_path, crs, longitude, latitude
):
    """Each point lies 3 map units from its pixel's edges, as a raster's CRS and as a layer's."""
    projection = osr.CoordinateTransformation(system("EPSG:4326"), system(crs))
    x, y, _ = projection.TransformPoint(longitude, latitude)
    projected = write_raster(tmp_path / "a.tif", BLANK, None, (x - 63, 6, 0, y + 63, 0, -6), crs)
    step = 6 / 111_000 / np.cos(np.radians(latitude))
    degrees = (longitude - 10.5 * step, step, 0, latitude + 10.5 * step, 0, -step)
    geographic = write_raster(tmp_path / "b.tif", BLANK, None, degrees, "EPSG:4326")
    point = [(f"POINT ({x} {y})", 1)]
    pairs = [
        (
            write_layer(tmp_path / "a.geojson", [(f"POINT ({longitude} {latitude})", 1)], None),
            projected,
        ),
        (write_layer(tmp_path / "a.gpkg", point, crs), geographic),
        (write_layer(tmp_path / "b.gpkg", point, crs), projected),
    ]
    # A .prj file has no room for a shift or for reversed axes.
    if crs not in (SHIFTED, "EPSG:2053"):
        shapefile = write_layer(tmp_path / "a.shp", point, crs)
        pairs += [(shapefile, geographic), (shapefile, projected)]

    for layer, raster in pairs:
        areas = engine.read(layer, raster)

        assert (np.argwhere(areas.codes).tolist(), areas.warnings) == ([[10, 10]], []), layer
        assert areas.same_crs == (raster == projected and layer.suffix != ".geojson"), layer


@pytest.mark.parametrize("crs", ["EPSG:20350", "+proj=utm +zone=50 +south +ellps=intl"])
def test_a_datum_without_a_sure_shift_is_warned_of(engine, tmp_path, crs):
    transform = (520_000, 500, 0, 7_080_000, 0, -500)
    raster = write_raster(tmp_path / "a.tif", BLANK, None, transform, crs)
    layer = write_layer(tmp_path / "a.geojson", [("POINT (117.3 -26.5)", 1)], None)

    assert "No shift is known" in engine.read(layer, raster).warnings[0]


def test_a_missing_crs_is_taken_to_be_the_other(engine, raster, tmp_path):
    bare = write_raster(tmp_path / "bare.tif", BLANK, crs=None)
    pairs = [(write_layer(tmp_path / f"a.{e}", [(square(0), 1)], None), raster) for e in FORMATS]

    for layer, image in [*pairs, (write_layer(tmp_path / "b.shp", [(square(0), 1)]), bare)]:
        areas = engine.read(layer, image)

        assert np.count_nonzero(areas.codes) == 4
        assert "is taken to be in" in areas.warnings[0]


def test_an_unsupported_projection_is_refused_unless_both_have_it(engine, tmp_path):
    raster = write_raster(tmp_path / "a.tif", BLANK, crs="EPSG:6933")
    same = write_layer(tmp_path / "a.gpkg", [(square(0), 1)], "EPSG:6933")
    other = write_layer(tmp_path / "b.gpkg", [(square(0), 1)])

    assert np.count_nonzero(engine.read(same, raster).codes) == 4
    assert "in the raster's CRS" in engine.refusal(other, raster)


@pytest.mark.parametrize(
    ("features", "words"),
    [
        ([(square(50), 1)], ["outside", "x 500500 to 500520", "x 500000 to 500400", "EPSG:32633"]),
        ([(square(0), 1.5)], ["1.5", "whole number"]),
        ([(square(0), None)], ["empty in every feature"]),
        ([], ["no polygons or points"]),
    ],
)
def test_unusable_layers_are_refused(engine, raster, tmp_path, features, words):
    message = engine.refusal(write_layer(tmp_path / "a.gpkg", features), raster)

    assert [word for word in words if word not in message] == [], message


def test_missing_parts_and_other_formats_are_named(engine, raster, tmp_path):
    layer = write_layer(tmp_path / "a.shp", [(square(0), 1)])
    (tmp_path / "a.kml").write_text("<kml")

    assert "class, name" in engine.refusal(layer, raster, field="kind")
    assert "ogr2ogr" in engine.refusal(tmp_path / "a.kml", raster)
    assert "is a raster" in engine.refusal(raster, raster)
    layer.with_suffix(".dbf").unlink()
    assert "a.dbf' is missing" in engine.refusal(layer, raster)


@pytest.mark.parametrize("part", [*FORMATS, "dbf", "shx"])
def test_a_truncated_file_is_refused(engine, raster, tmp_path, part):
    layer = tmp_path / f"a.{part if part in FORMATS else 'shp'}"
    write_layer(layer, [(square(i), 1) for i in range(30)])
    cut = layer.with_suffix(f".{part}")
    cut.write_bytes(cut.read_bytes()[: cut.stat().st_size * 2 // 3])

    assert "damaged or incomplete" in engine.refusal(layer, raster)
