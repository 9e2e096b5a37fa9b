"""The main job from the command line, with GDAL and SciPy as judges."""

import csv
import json
import re
import sqlite3
import xml.etree.ElementTree as ET

import numpy as np
import pytest
from osgeo import gdal, ogr
from scipy import ndimage, stats

from engine.support import read_raster, refusal, run, scene, write_raster

IMAGE, TRUTH, TRAINING = scene()


def likelihood_map(image, training):
    codes = np.unique(training[training > 0])
    pixels = image.reshape(len(image), -1).T
    densities = [
        stats.multivariate_normal(own.mean(axis=0), np.cov(own.T)).logpdf(pixels)
        for own in (pixels[training.ravel() == code] for code in codes)
    ]
    return codes[np.argmax(densities, axis=0)].reshape(training.shape)


@pytest.fixture
def job(tmp_path):
    return {
        "input": write_raster(tmp_path / "image.tif", IMAGE),
        "training_raster": write_raster(tmp_path / "training.tif", TRAINING),
        "output": tmp_path / "map.tif",
    }


def test_the_map_is_scipys_and_a_saved_model_repeats_it(job, tmp_path):
    model = tmp_path / "model.json"
    results = run("maxlikelihood", **job, output_model=model, regions=tmp_path / "r.gpkg")
    expected = likelihood_map(IMAGE, TRAINING)
    np.testing.assert_array_equal(read_raster(job["output"]), expected)
    assert results["REGION_COUNT"] == sum(ndimage.label(expected == k)[1] for k in (1, 2, 3))
    again = tmp_path / "again.tif"
    run("maxlikelihood", input=job["input"], model=model, output=again, threads=1, memory=16)
    assert again.read_bytes() == job["output"].read_bytes()


def test_reflectance_with_a_constant_and_a_repeated_band_gives_the_same_map(job, tmp_path):
    bands = np.concatenate([IMAGE / np.float32(256), np.full((1, *TRUTH.shape), 0.3, np.float32)])
    job["input"] = write_raster(tmp_path / "reflectance.tif", bands[[0, 4, 1, 2, 3, 1]])
    log = run("maxlikelihood", **job)["log"]
    assert "Band 2 is constant" in log
    assert "Band 6 repeats" in log
    np.testing.assert_array_equal(read_raster(job["output"]), likelihood_map(IMAGE, TRAINING))


def test_200_bands_learn_from_40_pixels(tmp_path):
    image, truth, _ = scene(width=40, height=20, bands=200, classes=2)
    training = np.where(np.indices(truth.shape)[0] == 0, truth, 0).astype(np.uint8)
    results = run(
        "maxlikelihood",
        input=write_raster(tmp_path / "image.tif", image),
        training_raster=write_raster(tmp_path / "training.tif", training),
        output=tmp_path / "map.tif",
    )
    assert "Class '1' has only 20 training pixels for 200 bands" in results["log"]
    np.testing.assert_array_equal(read_raster(results["OUTPUT"]), truth)


def test_a_coarser_band_with_its_own_no_data_is_stacked(job, tmp_path):
    coarse = IMAGE[3, ::2, ::2].astype(np.int16)
    coarse[7:9] = -9999
    twenty_metres = (500000, 20, 0, 4000000, 0, -20)
    extra = write_raster(tmp_path / "20m.tif", coarse, nodata=-9999, transform=twenty_metres)
    run("maxlikelihood", **job, extra=extra, bands="1,2,5")
    fine = coarse.repeat(2, axis=0).repeat(2, axis=1)
    expected = likelihood_map(np.array([*IMAGE[:2], fine]), TRAINING) * (fine > 0)
    np.testing.assert_array_equal(read_raster(job["output"]), expected)
    elsewhere = write_raster(tmp_path / "other.tif", IMAGE, crs="EPSG:32634")
    assert "lies outside" in refusal("maxlikelihood", **job, extra=elsewhere)


PLACEMENTS = {
    "point": "-mo AREA_OR_POINT=Point",
    "south-up": "-a_ullr 500000 3999100 501200 4000000",
    "user-defined": "-a_srs '+proj=laea +lat_0=47 +lon_0=9 +ellps=bessel +units=ft'",
    "geographic": "-a_srs EPSG:4326 -a_ullr 24.5 0.8 24.512 0.791",
    "world-file": "-co PROFILE=BASELINE -co TFW=YES",
    "sidecar": "-co PROFILE=BASELINE",
}


@pytest.mark.parametrize("name", [*PLACEMENTS, "rotated", "unplaced"])
def test_the_output_lies_exactly_on_the_input(tmp_path, name):
    path = tmp_path / "placed.tif"
    if name in PLACEMENTS:
        plain = write_raster(tmp_path / "plain.tif", TRUTH)
        gdal.Translate(str(path), str(plain), options=PLACEMENTS[name].replace("'", '"'))
    else:
        transform = (500000, 8, 6, 4000000, 6, -8) if name == "rotated" else None
        write_raster(path, TRUTH, transform=transform, crs=None)
    if name == "world-file":
        (tmp_path / "placed.tif.aux.xml").unlink()
    (tmp_path / "same.csv").write_text("1,1\n")
    run("regroup", input=path, table=tmp_path / "same.csv", output=tmp_path / "out.tif")
    source, output = gdal.Open(str(path)), gdal.Open(str(tmp_path / "out.tif"))
    # QGIS draws a raster without georeferencing with its rows running down from the origin.
    expected = (0, 1, 0, 0, 0, -1) if name == "unplaced" else source.GetGeoTransform()
    assert output.GetGeoTransform() == pytest.approx(expected, abs=1e-9)
    assert output.GetProjection() == source.GetProjection()


@pytest.mark.parametrize(("codes", "nodata"), [((0, 43, 1100), 65535), ((-5, 0, 70000), -(2**31))])
def test_codes_come_out_as_they_went_in(job, tmp_path, codes, nodata):
    coded = np.array([-1, *codes], np.int32)
    job["training_raster"] = write_raster(tmp_path / "coded.tif", coded[TRAINING], nodata=-1)
    run("maxlikelihood", **job)
    output = gdal.Open(str(job["output"]))
    np.testing.assert_array_equal(output.ReadAsArray(), coded[likelihood_map(IMAGE, TRAINING)])
    assert output.GetRasterBand(1).GetNoDataValue() == nodata


def test_more_than_255_classes(tmp_path):
    truth = np.tile(np.arange(1, 301, dtype=np.uint16), (12, 1))
    image = truth * 100 + np.random.default_rng(1).integers(0, 9, truth.shape, np.uint16)
    results = run(
        "maxlikelihood",
        input=write_raster(tmp_path / "image.tif", image),
        training_raster=write_raster(tmp_path / "training.tif", truth),
        output=tmp_path / "map.tif",
        report=tmp_path / "report.html",
    )
    np.testing.assert_array_equal(read_raster(results["OUTPUT"]), truth)


def test_class_names_stay_text_in_every_output(job, tmp_path):
    names = [
        "<script>alert('x')</script> & {{body}}",
        '=HYPERLINK("x")',
        "Forêt'); DROP TABLE r;--",
    ]
    with (tmp_path / "colours.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows((k + 1, f"#00{k}0ff", name) for k, name in enumerate(names))
    report, regions = tmp_path / "report.html", tmp_path / "r.gpkg"
    run("maxlikelihood", **job, colours=tmp_path / "colours.csv", report=report, regions=regions)
    output = gdal.Open(str(job["output"]))
    output.GetFileList()  # GDAL reads the .aux.xml only once something asks for it.
    assert output.GetRasterBand(1).GetCategoryNames() == ["", *names]
    assert output.GetRasterBand(1).GetColorTable().GetColorEntry(2) == (0, 0x10, 0xFF, 255)
    stored = json.loads(output.GetMetadataItem("LANDQUILT_CLASSES"))["classes"]
    assert [each["name"] for each in stored] == names
    entries = ET.parse(tmp_path / "map.qml").iter("paletteEntry")
    assert [entry.get("label") for entry in entries] == names
    assert {row[0] for row in sqlite3.connect(regions).execute("SELECT class_name FROM r")} == {
        *names
    }
    assert "<script" not in report.read_text()
    truth, table = write_raster(tmp_path / "truth.tif", TRUTH), tmp_path / "accuracy.csv"
    run("accuracy", input=job["output"], reference_raster=truth, csv=table, report=report)
    rows = list(csv.reader(table.open(encoding="utf-8-sig")))
    assert [row[0] for row in rows[1:]] == [names[0], "'" + names[1], names[2]]
    assert "<script" not in report.read_text()


def test_signatures_report_and_given_priors(job, tmp_path):
    model, report = tmp_path / "signatures.json", tmp_path / "report.html"
    output = job.pop("output")
    run("signatures", **job, bands="2,3", output_model=model, report=report)
    first = json.loads(model.read_text())["parameters"]["signatures"]["classes"][0]
    np.testing.assert_allclose(first["covariance"], np.cov(IMAGE[1:3, TRAINING == 1]))
    assert len(re.findall("<polygon", report.read_text())) == 3
    priors = tmp_path / "priors.csv"
    priors.write_text("class;prior\n1;0,5\n2;0\n3;0,5\n", encoding="utf-16")
    run("maxlikelihood", input=job["input"], model=model, priors_table=priors, output=output)
    expected = likelihood_map(IMAGE[1:3], np.where(TRAINING == 2, 0, TRAINING))
    np.testing.assert_array_equal(read_raster(output), expected)


def test_a_stratified_sample_estimates_the_true_accuracy(tmp_path):
    mapped = np.where(np.random.default_rng(3).random(TRUTH.shape) < 0.2, 1, TRUTH).astype(np.uint8)
    path, points = write_raster(tmp_path / "map.tif", mapped), tmp_path / "points.gpkg"
    run("samplepoints", input=path, count=600, allocation="equal", output=points)
    source = ogr.Open(str(points), update=True)
    layer = source.GetLayer()
    layer.StartTransaction()
    codes = []
    for point in list(layer):
        x, y = point.geometry().GetPoint_2D()
        pixel = int((4000000 - y) / 10), int((x - 500000) / 10)
        assert point["class_code"] == mapped[pixel]
        codes.append((mapped[pixel], TRUTH[pixel]))
        point["reference"] = str(TRUTH[pixel])
        layer.SetFeature(point)
    layer.CommitTransaction()
    del layer, source
    assert np.bincount([code for code, _ in codes]).tolist() == [0, 200, 200, 200]
    results = run("accuracy", input=path, reference=points, class_field="reference")
    assert results["OVERALL_ACCURACY"] == pytest.approx(np.mean([a == b for a, b in codes]))
    error = abs(results["ADJUSTED_ACCURACY"] - np.mean(mapped == TRUTH))
    assert error < results["ADJUSTED_MARGIN"] < 0.04
