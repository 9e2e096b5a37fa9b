"""The one-step classifier, from files to files."""

import json

import numpy as np
import pytest
from osgeo import gdal, ogr
from scipy import ndimage

from engine.support import TRANSFORM, read_raster, refusal, run, scene, write_raster

OPTIMISED = "-XX:TieredStopAtLevel=4"


def classify(folder, image, training, **flags):
    results = run(
        "classify",
        input=write_raster(folder / "image.tif", image, nodata=0),
        training_raster=write_raster(folder / "training.tif", training),
        output=folder / "map.tif",
        **flags,
    )
    return read_raster(folder / "map.tif"), results


@pytest.fixture(scope="module")
def trained(tmp_path_factory):
    """A folder with every output, for stripes with a pond of 36 pixels and a gap."""
    folder = tmp_path_factory.mktemp("classify")
    image, truth, training = scene()
    image[:, 42:48, 17:23] = image[:, 42:48, 100:106]
    image[:, 70:80, 50:60] = 0
    training[1::2] = 0
    training[:, 1::2] = 0
    classes, results = classify(
        folder,
        image,
        training * 43,
        confidence=folder / "confidence.tif",
        report=folder / "report.html",
        output_model=folder / "model.json",
        regions=folder / "regions.gpkg",
        probabilities=folder / "probabilities.tif",
        suggestions=folder / "suggestions.gpkg",
    )
    return folder, classes, truth * 43, results


def apply(folder, output, **flags):
    flags = {"input": folder / "image.tif", "model": folder / "model.json", **flags}
    run("classify", output=output, **flags)
    return read_raster(output)


def test_every_output_is_written_and_no_data_stays(trained):
    folder, classes, truth, results = trained
    gap = np.zeros(truth.shape, bool)
    gap[70:80, 50:60] = True
    assert np.array_equal(classes == 0, gap)
    assert np.mean(classes[~gap] == truth[~gap]) > 0.97
    confidence = read_raster(folder / "confidence.tif")[~gap]
    right = (classes == truth)[~gap]
    assert 0 < confidence[~right].mean() < confidence[right].mean() <= 1
    assert results["REGION_COUNT"] == sum(ndimage.label(classes == c)[1] for c in (43, 86, 129))
    assert results["HELD_OUT_ACCURACY"] > 0.95
    report = (folder / "report.html").read_text(encoding="utf-8")
    for words in ["no independent check", "Confused classes", "least sure"]:
        assert words in report
    assert results["HELD_OUT_LOW"] < results["HELD_OUT_ACCURACY"] <= results["HELD_OUT_HIGH"]


def test_probabilities_sum_to_one_and_hold_the_confidence(trained):
    folder, classes, _, _ = trained
    bands, data = read_raster(folder / "probabilities.tif"), classes > 0
    assert np.isnan(bands[:, ~data]).all()
    assert bands[:, data].sum(axis=0) == pytest.approx(1, abs=1e-5)
    of_mapped_class = np.choose(classes[data] // 43 - 1, bands[:, data])
    assert np.array_equal(of_mapped_class, read_raster(folder / "confidence.tif")[data])


def test_suggestions_are_ranked_points_on_doubtful_ground(trained):
    folder, classes, _, _ = trained
    confidence = read_raster(folder / "confidence.tif")
    file = ogr.Open(str(folder / "suggestions.gpkg"))
    points = list(file.GetLayerByName("suggestions"))
    assert [point["rank"] for point in points] == list(range(1, 21))
    for point in points:
        place = point.GetGeometryRef().GetPoint_2D()
        column, row = map(int, gdal.ApplyGeoTransform(gdal.InvGeoTransform(TRANSFORM), *place))
        assert point["confidence"] == pytest.approx(confidence[row, column], abs=1e-6)
        assert str(classes[row, column]) in point["mapped_as"]
    assert points[0]["confidence"] < np.nanmedian(confidence)


def test_detail_orders_the_maps_and_confidence_is_calibrated(tmp_path):
    random = np.random.default_rng(2)
    field = ndimage.gaussian_filter(random.normal(size=(200, 200)), 3)
    truth = (1 + (field > 0)).astype(np.uint8)
    image = (1000 + 60.0 * truth + random.normal(0, 100, (3, *truth.shape))).astype(np.uint16)
    training = np.where(random.random(truth.shape) < 0.02, truth, 0)
    regions = []
    for detail in ("fine", "broad"):
        flags = {"detail": detail, "confidence": tmp_path / "confidence.tif"}
        classes, _ = classify(tmp_path, image, training, java_options=OPTIMISED, **flags)
        regions.append(sum(ndimage.label(classes == code)[1] for code in (1, 2)))
        mean_confidence = read_raster(tmp_path / "confidence.tif").mean()
        assert mean_confidence == pytest.approx(np.mean(classes == truth), abs=0.04)
    assert regions[0] > 2 * regions[1]


def test_a_saved_model_gives_the_same_map_and_serves_another_scene(trained, tmp_path):
    folder, classes, truth, _ = trained
    assert np.array_equal(apply(folder, tmp_path / "again.tif", threads=1), classes)
    other = write_raster(tmp_path / "other.tif", scene()[0].transpose(0, 2, 1).copy())
    turned = apply(folder, tmp_path / "turned.tif", input=other, report=tmp_path / "report.html")
    assert np.mean(turned == truth.T) > 0.97


def test_the_minimum_mapping_unit_is_in_hectares(trained, tmp_path):
    folder, classes, _, _ = trained
    assert classes[45, 20] == 129
    assert apply(folder, tmp_path / "fine.tif", minimum_area=0.05)[45, 20] == 129
    assert apply(folder, tmp_path / "coarse.tif", minimum_area=1)[45, 20] == 43
    assert not [path for path in tmp_path.iterdir() if not path.name.startswith(("fine", "coarse"))]
    flags = {"input": folder / "image.tif", "model": folder / "model.json"}
    assert "108 ha" in refusal("classify", output=tmp_path / "x.tif", minimum_area=5000, **flags)


@pytest.mark.parametrize(
    "damage",
    [
        lambda model: model["learners"]["trees"][0]["targets"].__setitem__(0, 0),
        lambda model: model["learners"]["network"]["outputBiases"].pop(),
        lambda model: model.pop("settings"),
        lambda model: model.pop("stacking"),
    ],
)
def test_a_damaged_model_is_refused(trained, tmp_path, damage):
    folder = trained[0]
    model = json.loads((folder / "model.json").read_text(encoding="utf-8"))
    damage(model["parameters"])
    (tmp_path / "bad.json").write_text(json.dumps(model), encoding="utf-8")
    flags = {"input": folder / "image.tif", "output": tmp_path / "map.tif"}
    assert "damaged" in refusal("classify", model=tmp_path / "bad.json", **flags)


def test_two_hundred_bands_with_forty_pixels(tmp_path):
    image, truth, _ = scene(width=60, height=40, bands=200, classes=4)
    training = np.zeros_like(truth)
    training[4::8, 4::7] = truth[4::8, 4::7]
    classes, _ = classify(tmp_path, image, training)
    assert np.mean(classes == truth) > 0.97


def test_three_hundred_classes(tmp_path):
    rows, columns = np.indices((15 * 8, 20 * 8))
    truth = (1 + rows // 8 * 20 + columns // 8).astype(np.uint16)
    random = np.random.default_rng(1)
    image = random.uniform(500, 3000, (6, 301))[:, truth] + random.normal(0, 30, (6, *truth.shape))
    training = np.where((rows % 8 == 3) & (columns % 8 // 2 == 2), truth, 0).astype(np.uint16)
    classes, _ = classify(tmp_path, image.astype(np.uint16), training, java_options=OPTIMISED)
    assert np.mean(classes == truth) > 0.85
