"""The shipped models that start from a download, and from two dates."""

import shutil
from pathlib import Path

import numpy as np
import pytest
from engine import products, support
from osgeo import gdal
from qgis.core import QgsApplication, QgsProcessingModelAlgorithm, QgsVectorLayer

from plugin.desktop import add, layers, legend, run_in_dialog
from plugin.harness import ROOT
from plugin.scenes import NAMES

MODELS = ROOT / "sample-project/models"


@pytest.fixture(scope="module")
def download(stripes, tmp_path_factory):
    """The stripes as a zipped Sentinel-2 product, whose last ten rows are under cloud."""
    folder = tmp_path_factory.mktemp("download")
    stored = 1000 + 10 * stripes.pixels.astype(np.uint16)
    classes = np.full((45, 60), 4)
    classes[40:] = 9
    bands = dict(zip(["B02", "B03", "B04", "B08"], stored, strict=True))
    top = products.safe(folder / "unpacked", bands, classes)
    return shutil.make_archive(folder / "product", "zip", top.parent)


def add_to_project(name):
    """Makes a model file one of the project's models, and returns its id."""
    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(MODELS / f"{name}.model3"))
    assert model.validate() == (True, [])
    QgsApplication.processingRegistry().providerById("project").add_model(model)
    return f"project:{model.name()}"


def test_a_download_becomes_a_masked_map_without_gdal_on_the_path(
    qgis_process, stripes, download, tmp_path
):
    (tmp_path / "python3").symlink_to("/usr/bin/python3")
    (tmp_path / "java").symlink_to(Path(shutil.which("java")).resolve())
    outputs = {"loadscene:Scene": "scene.tif", "classify:Land cover": "map.tif"}
    qgis_process.run(
        MODELS / "download-to-map.model3",
        stripes.by_polygons(INPUT=Path(download).with_name("unpacked"))
        | {key: tmp_path / outputs[key] for key in outputs},
        PATH=str(tmp_path),
    )
    classes = support.read_raster(tmp_path / "map.tif")
    assert not classes[80:].any()
    assert np.mean(classes[:80] == stripes.truth[:80]) > 0.95


@pytest.mark.in_qgis
def test_the_download_model_loads_styled_layers(stripes, download):
    model = add_to_project("download-to-map")
    training = add(QgsVectorLayer(stripes.training, "Training"))
    run_in_dialog(model, {"INPUT": download, "TRAINING": training, "CLASS_FIELD": "name"})
    assert layers()["Scene"].renderer().usesBands() == [3, 2, 1]
    assert set(legend(layers()["Land cover"])) == set(NAMES.values())


@pytest.mark.in_qgis
def test_two_dates_give_a_change_report_and_then_intervals(stripes, tmp_path):
    import processing

    random = np.random.default_rng(1)
    later = stripes.pixels.astype(float)
    later[:, 45:57, 10:35] = later[:, 45:57, 90:115]
    later = 20 * later + random.normal(0, 40, later.shape)
    inputs = {
        "EARLIER_IMAGE": stripes.image,
        "LATER_IMAGE": support.write_raster(tmp_path / "later.tif", later.astype(np.float32)),
        "TRAINING": stripes.training,
        "CLASS_FIELD": "name",
        "earlier:Earlier map": tmp_path / "earlier-map.tif",
        "later:Later map": tmp_path / "later-map.tif",
        "change:Change": tmp_path / "change.tif",
        "change:Change report": tmp_path / "change.html",
        "points:Points to check": tmp_path / "points.gpkg",
        "accuracy:Areas with intervals": tmp_path / "intervals.html",
    }
    inputs = {key: str(value) for key, value in inputs.items()}
    model = add_to_project("change-between-dates")
    processing.run(model, inputs)
    changed = support.read_raster(tmp_path / "change.tif") > 1
    assert changed.sum() == changed[45:57, 10:35].sum() > 0.9 * 12 * 25
    assert f"{NAMES[1]} to {NAMES[3]}" in (tmp_path / "change.html").read_text("utf-8")
    assert not (tmp_path / "intervals.html").exists()

    checked = tmp_path / "checked.gpkg"
    agreeing = 'SELECT geom, class_name AS reference FROM "points"'
    gdal.VectorTranslate(str(checked), str(tmp_path / "points.gpkg"), SQLStatement=agreeing)
    processing.run(model, inputs | {"REFERENCE": str(checked)})
    assert "±" in (tmp_path / "intervals.html").read_text("utf-8")
