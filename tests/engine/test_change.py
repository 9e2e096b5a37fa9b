"""change, judged by NumPy and GDAL."""

import csv
import shutil

import numpy as np
import pytest
from osgeo import gdal, ogr

from engine.support import TRANSFORM, read_raster, refusal, run, write_raster

NAMES = ["forest", "field <b>", "town"]


def write_map(path, classes, codes=(1, 2, 3), names=NAMES, **place):
    """Writes classes 1 to 3 under other codes, with names as GDAL's categories."""
    write_raster(path, np.array([0, *codes], np.uint8)[classes], 0, **place)
    dataset = gdal.Open(str(path), gdal.GA_Update)
    by_code = dict(zip(codes, names, strict=True))
    categories = [by_code.get(code, "") for code in range(max(codes) + 1)]
    dataset.GetRasterBand(1).SetCategoryNames(categories)
    return path


def named(path):
    """The name of each pixel's class."""
    dataset = gdal.Open(str(path))
    dataset.GetGeoTransform()  # GDAL reads the .aux.xml, which holds the names, only now.
    return np.array(dataset.GetRasterBand(1).GetCategoryNames())[dataset.ReadAsArray()]


def two_dates():
    """Stripes of three classes, in which a clearing and a new suburb appear."""
    earlier = np.tile(np.repeat([1, 2, 3], 30), (60, 1))
    later = earlier.copy()
    later[10:30, 5:20] = 2
    later[40:50, 35:55] = 3
    return earlier, later


def transitions(earlier, later):
    table = np.array([[f"{a} to {b}" if a != b else "No change" for b in NAMES] for a in NAMES])
    return table[earlier - 1, later - 1]


def test_maps_may_differ_in_grid_crs_and_codes(tmp_path):
    earlier, later = two_dates()
    plain = write_map(tmp_path / "plain.tif", np.pad(later, (0, 3), "edge"), codes=(30, 10, 20))
    warped = tmp_path / "later.tif"
    gdal.Warp(str(warped), str(plain), dstSRS="EPSG:4326", xRes=2e-5, yRes=2e-5)
    shutil.copy(f"{plain}.aux.xml", f"{warped}.aux.xml")
    outputs = {name: tmp_path / f"change.{name}" for name in ("tif", "gpkg", "html")}
    result = run(
        "change",
        input=write_map(tmp_path / "earlier.tif", earlier),
        later=warped,
        output=outputs["tif"],
        regions=outputs["gpkg"],
        report=outputs["html"],
    )
    assert "Warning" not in result["log"]
    assert np.array_equal(named(outputs["tif"]), transitions(earlier, later))
    assert np.array_equal(read_raster(outputs["tif"]) == 1, earlier == later)
    assert (result["CHANGED_AREA"], result["COMPARED_AREA"]) == pytest.approx((5, 54))
    polygons = ogr.Open(str(outputs["gpkg"]))
    areas = {feature["class_name"]: feature["area_ha"] for feature in polygons.GetLayer(0)}
    assert areas == {"No change": 49, "forest to field <b>": 3, "field <b> to town": 2}
    report = outputs["html"].read_text("utf-8")
    assert '<td class="agree">15.00</td><td>3.00</td><td>0.00</td>' in report
    assert "forest, 3.00 ha</text>" in report
    assert "<b>" not in report


def test_slivers_and_specks_go_and_real_change_stays(tmp_path):
    earlier, later = two_dates()
    untidy = later.copy()
    untidy[:, 30] = 1
    untidy[:, 60] = 2
    untidy[52:55, 70:73] = 1
    later[20, 10] = untidy[20, 10] = 1
    run(
        "change",
        input=write_map(tmp_path / "earlier.tif", earlier),
        later=write_map(tmp_path / "later.tif", untidy),
        tolerance=1,
        minimum_area=0.1,
        output=tmp_path / "change.tif",
    )
    assert np.array_equal(named(tmp_path / "change.tif"), transitions(earlier, later))


def test_images_remove_false_change_and_the_area_gets_an_interval(tmp_path):
    random = np.random.default_rng(1)
    earlier, later = two_dates()
    means = np.array([[0, 40, 90, 140], [0, 150, 100, 60], [0, 60, 150, 110]])
    images = [means[:, date] + random.normal(0, 4, (3, 60, 90)) for date in (earlier, later)]
    mistaken = np.where(
        (random.random(later.shape) < 0.1) & (earlier == later), later % 3 + 1, later
    )
    change, points = tmp_path / "change.tif", tmp_path / "points.gpkg"
    run(
        "change",
        input=write_map(tmp_path / "earlier.tif", earlier),
        later=write_map(tmp_path / "later.tif", mistaken),
        earlier_image=write_raster(tmp_path / "a.tif", images[0].astype(np.uint8)),
        later_image=write_raster(tmp_path / "b.tif", (images[1] * 37 + 900).astype(np.uint16)),
        output=change,
    )
    truth = transitions(earlier, later)
    assert np.sum(named(change) != truth) <= 5

    run("samplepoints", input=change, count=200, output=points)
    dataset = ogr.Open(str(points), update=1)
    layer = dataset.GetLayer(0)
    layer.StartTransaction()
    for point in list(layer):
        x, y = point.GetGeometryRef().GetPoint_2D()
        point["reference"] = str(truth[int((TRANSFORM[3] - y) / 10), int((x - TRANSFORM[0]) / 10)])
        layer.SetFeature(point)
    layer.CommitTransaction()
    del layer, dataset
    run("accuracy", input=change, reference=points, class_field="reference", csv=tmp_path / "a.csv")
    with (tmp_path / "a.csv").open(encoding="utf-8-sig") as table:
        rows = {row["map class"]: row for row in csv.DictReader(table)}
    assert float(rows["forest to field <b>"]["adjusted hectares"]) == pytest.approx(3, abs=0.1)


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ({"transform": (600000, 10, 0, 4000000, 0, -10)}, "outside"),
        ({"names": ["Wald", "Feld", "Stadt"]}, "share no class"),
        ({"blank": True}, "do not overlap"),
    ],
)
def test_maps_that_cannot_be_compared_are_refused(tmp_path, fault, message):
    earlier, later = two_dates()
    place = {key: value for key, value in fault.items() if key != "blank"}
    if "blank" in fault:
        earlier[:30], later[30:] = 0, 0
    maps = {
        "input": write_map(tmp_path / "earlier.tif", earlier),
        "later": write_map(tmp_path / "later.tif", later, **place),
    }
    assert message in refusal("change", **maps, output=tmp_path / "change.tif")
    assert not list(tmp_path.glob("change*"))
