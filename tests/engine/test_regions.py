"""vectorize, correct and cleanup, checked with GDAL, GEOS and SciPy."""

import resource
import sqlite3
import subprocess
from contextlib import closing

import numpy as np
import pytest
from osgeo import gdal, ogr
from osgeo_utils.samples import validate_gpkg
from scipy import ndimage

from .layers import add_feature, rasterise, system, write_layer
from .support import TRANSFORM, command, read_raster, refusal, run, write_raster


def patches(side=60):
    """Classes 7, 43 and 1100, and some no-data, in patches with ragged edges."""
    noise = ndimage.uniform_filter(np.random.default_rng(3).random((4, side, side)), (0, 3, 3))
    return np.array([0, 7, 43, 1100], np.uint16)[noise.argmax(axis=0)]


def region_sizes(codes):
    numbered = [ndimage.label(codes == code)[0] for code in np.unique(codes) if code]
    return sorted(size for each in numbered for size in np.bincount(each.ravel())[1:])


def features(path, layer=0):
    dataset = ogr.Open(str(path))
    return list(dataset.GetLayer(layer))


@pytest.mark.parametrize(
    ("transform", "crs", "hectares"),
    [
        (TRANSFORM, "EPSG:32633", 0.01),
        ((2e6, 8, 6, 7e5, 6, -8), "EPSG:2264", 0.01 * (1200 / 3937) ** 2),
        ((0, 2, 0, 0, 0, 2), None, 0.0004),
        (TRANSFORM, "+proj=lcc +lat_0=33 +lon_0=-79 +lat_1=36 +lat_2=34 +ellps=GRS80", 0.01),
        ((24, 1e-4, 0, 60.003, 0, -1e-4), "EPSG:4326", 5.5800 * 11.1412 / 1e4),
    ],
)
def test_polygons_are_valid_and_burn_back_to_the_map(tmp_path, transform, crs, hectares):
    codes = patches()
    raster = write_raster(tmp_path / "map.tif", codes, 0, transform, crs)
    output = tmp_path / "map.gpkg"

    results = run("vectorize", input=raster, regions=output)

    polygons = features(output)
    note = "" if crs else "'map.tif' has no CRS, so areas take its map units for metres.\n"
    assert (results["REGION_COUNT"], results["log"]) == (len(polygons), note)
    assert sorted(each["pixels"] for each in polygons) == region_sizes(codes)
    assert all(each.geometry().IsValid() for each in polygons)
    assert [each["area_ha"] / each["pixels"] for each in polygons] == pytest.approx(
        [hectares] * len(polygons), rel=2e-4
    )
    assert np.array_equal(rasterise(output, raster, "class_code"), codes)
    if crs:
        assert polygons[0].geometry().GetSpatialReference().IsSame(system(crs))
    validate_gpkg.check(str(output))


def test_simplified_polygons_still_tile_the_map(tmp_path):
    raster = write_raster(tmp_path / "map.tif", patches() + 1, 0)
    run("vectorize", input=raster, regions=tmp_path / "exact.gpkg")

    run("vectorize", input=raster, regions=tmp_path / "simple.gpkg", simplify=25)

    whole = ogr.Geometry(ogr.wkbMultiPolygon)
    for feature in features(tmp_path / "simple.gpkg"):
        assert feature.geometry().IsValid()
        whole.AddGeometry(feature.geometry())
    assert whole.GetArea() == whole.UnionCascaded().GetArea() == 600 * 600
    exact = sum(each.geometry().WkbSize() for each in features(tmp_path / "exact.gpkg"))
    assert whole.WkbSize() < 0.75 * exact


def test_smooth_polygons_tile_the_map_and_correct_it_when_edited(tmp_path):
    codes = patches() + 1
    raster = write_raster(tmp_path / "map.tif", codes, 0)
    path = tmp_path / "smooth.gpkg"

    run("vectorize", input=raster, regions=path, outline="smooth")

    polygons = features(path)
    whole = ogr.Geometry(ogr.wkbMultiPolygon)
    for feature in polygons:
        assert feature.geometry().IsValid()
        whole.AddGeometry(feature.geometry())
    assert [whole.GetArea(), whole.UnionCascaded().GetArea()] == pytest.approx([600 * 600] * 2)
    assert whole.Boundary().Length() < 0.95 * 10 * edges_of_regions(codes)
    assert np.array_equal(rasterise(path, raster, "class_code"), codes)

    largest = max(polygons, key=lambda each: each["pixels"])
    edit = f"UPDATE smooth SET class_code = 5, class_name = 'bog' WHERE fid = {largest.GetFID()}"
    ogr.Open(str(path), 1).ExecuteSQL(edit)
    results = run("correct", input=raster, corrections=path, output=tmp_path / "mended.tif")

    assert results["CHANGED_PIXELS"] == largest["pixels"]
    assert "'bog' as code 5" in results["log"]
    assert np.array_equal(
        read_raster(tmp_path / "mended.tif"), rasterise(path, raster, "class_code")
    )


def edges_of_regions(codes):
    """The perimeters of all regions together, in pixel edges."""
    inner = np.count_nonzero(np.diff(codes, axis=0)) + np.count_nonzero(np.diff(codes, axis=1))
    return 2 * inner + 2 * sum(codes.shape)


def test_a_geopackage_1_4_gets_the_index_triggers_of_its_version(tmp_path):
    raster = write_raster(tmp_path / "map.tif", patches(), 0)
    path = write_layer(tmp_path / "all.gpkg", [("POINT (1 2)", 1)], name="training")
    with closing(sqlite3.connect(path)) as database:
        database.execute("PRAGMA user_version = 10400")

    run("vectorize", input=raster, regions=f"{path}|layername=map")

    edited = ogr.Open(str(path), 1)
    far = "AsGPB(GeomFromText('POLYGON ((0 0, 1 0, 1 1, 0 0))'))"
    for change in (f"geom = {far} WHERE fid = 1", "geom = NULL WHERE fid IN (2, 3)"):
        edited.ExecuteSQL(f"UPDATE map SET {change}")
    for change in (f"geom = {far} WHERE fid = 2", "fid = 9000 WHERE fid = 1"):
        edited.ExecuteSQL(f"UPDATE map SET {change}")
    del edited
    with closing(sqlite3.connect(path)) as database:
        triggers = database.execute(
            "SELECT name FROM sqlite_master WHERE name LIKE '%map_geom_up%'"
        )
        assert sorted(name[-1] for (name,) in triggers) == ["2", "4", "5", "6", "7"]
        boxes = database.execute("SELECT id FROM rtree_map_geom WHERE maxx <= 1 OR id <= 3")
        assert sorted(boxes) == [(2,), (9000,)]
    if int(gdal.VersionInfo()) >= 3_08_00_00:
        validate_gpkg.check(str(path))


def test_segments_keep_their_numbers(tmp_path):
    numbers = 1_000_000 + 3 * np.arange(260 * 260, dtype=np.uint32).reshape(260, 260)
    raster = write_raster(tmp_path / "segments.tif", numbers, 0)

    run("vectorize", input=raster, regions=tmp_path / "a.gpkg")

    assert np.array_equal(rasterise(tmp_path / "a.gpkg", raster, "segment"), numbers)


def test_a_layer_is_replaced_in_a_geopackage_that_is_open(tmp_path):
    codes = patches()
    raster = write_raster(tmp_path / "map.tif", codes, 0)
    path = write_layer(tmp_path / "all.gpkg", [("POINT (1 2)", 1)], name="training")
    write_layer(path, [("POINT (1 2)", 1)], "EPSG:4326", name="Map")
    opened = ogr.Open(str(path), 1)
    opened.ReleaseResultSet(opened.ExecuteSQL("PRAGMA journal_mode = WAL"))
    add_feature(opened.GetLayer("training"), "POINT (3 4)", 2)

    run("vectorize", input=raster, regions=f"{path}|layername=map")

    add_feature(opened.GetLayer("training"), "POINT (5 6)", 3)
    del opened
    assert [each["class"] for each in features(path, "training")] == [1, 2, 3]
    edited = ogr.Open(str(path), 1)
    layer = edited.GetLayer("map")
    assert layer.GetFeatureCount() == len(region_sizes(codes))
    add_feature(layer, "POLYGON ((0 0, 1 0, 1 1, 0 0))", 99)
    layer.DeleteFeature(1)
    layer.SetSpatialFilterRect(0, 0, 1, 1)
    assert [each["class_code"] for each in layer] == [99]
    del layer, edited
    validate_gpkg.check(str(path))
    with closing(sqlite3.connect(path)) as database:
        assert database.execute("SELECT rtreecheck('rtree_map_geom')").fetchall() == [("ok",)]
        styles = database.execute("SELECT f_table_name, useAsDefault FROM layer_styles")
        assert styles.fetchall() == [("map", 1)]


@pytest.mark.parametrize("earlier_size", [0, 2_500_000], ids=["draft", "merge"])
def test_a_full_disk_leaves_the_earlier_layer(tmp_path, earlier_size):
    """The limit on a file's size leaves room for SQLite's library, which Java unpacks."""
    raster = write_raster(tmp_path / "map.tif", patches(150 if earlier_size else 500), 0)
    path = write_layer(tmp_path / "map.gpkg", [("POINT (1 2)", 1)], name="map")
    write_layer(path, [("POINT (1 2)", "x" * earlier_size)], name="other")
    files = set(tmp_path.iterdir())

    process = subprocess.run(
        command("vectorize", input=raster, regions=path),
        capture_output=True,
        encoding="utf-8",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (3_000_000, 3_000_000)),
        check=False,
    )

    assert (process.returncode, len(process.stderr.splitlines())) == (2, 1), process.stderr
    assert "disk is full" in process.stderr
    assert set(tmp_path.iterdir()) == files
    assert [each["class"] for each in features(path, "map")] == [1]


def test_a_damaged_geopackage_is_not_written_into(tmp_path):
    raster = write_raster(tmp_path / "map.tif", patches(), 0)
    path = write_layer(tmp_path / "map.gpkg", [("POINT (1 2)", 1)])
    path.write_bytes(path.read_bytes()[:5000])

    assert "Choose another file" in refusal("vectorize", input=raster, regions=path)
    assert path.stat().st_size == 5000


def test_the_majority_is_scipys(tmp_path):
    codes = patches(300)
    raster = write_raster(tmp_path / "map.tif", codes, 0)

    run("cleanup", input=raster, radius=2, output=tmp_path / "clean.tif")

    classes = np.array([7, 43, 1100])
    own = codes == classes[:, None, None]
    votes = ndimage.convolve(own.astype(int), np.ones((1, 5, 5), int), mode="constant")
    expected = np.where(codes > 0, classes[(2 * votes + own).argmax(axis=0)], 0)
    assert np.array_equal(read_raster(tmp_path / "clean.tif"), expected)


def test_no_region_stays_below_the_minimum_mapping_unit(tmp_path):
    codes = patches(300) + 1
    raster = write_raster(tmp_path / "map.tif", codes, 0)

    results = run(
        "cleanup",
        input=raster,
        radius=0,
        minimum_area=0.12,
        output=tmp_path / "clean.tif",
        regions=tmp_path / "clean.gpkg",
    )

    cleaned = read_raster(tmp_path / "clean.tif")
    assert min(region_sizes(cleaned)) == 12
    assert results["REGION_COUNT"] == len(region_sizes(cleaned))
    numbered, _ = ndimage.label(codes == 44)
    large = (np.bincount(numbered.ravel())[numbered] >= 12) & (numbered > 0)
    assert np.all(cleaned[large] == 44)
