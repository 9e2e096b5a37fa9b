"""Outputs go wherever Processing lets users send them, and arrive styled."""

import resource
import shutil
import signal
from pathlib import Path

import pytest
from osgeo import gdal, ogr
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProject,
    QgsProperty,
    QgsRasterLayer,
    QgsRemappingSinkDefinition,
    QgsVectorLayer,
)

from plugin.desktop import Log, add, layers, legend, refusal, run, wait_until
from plugin.scenes import NAMES

pytestmark = pytest.mark.in_qgis

HECTARES = 120 * 90 / 100


def named(stripes, **changes):
    return stripes.by_polygons(NAME_FIELD="name", **changes)


def hectares(layer):
    return sum(feature.geometry().area() for feature in layer.getFeatures()) / 10_000


def tables(path):
    return sorted(
        layer.GetName() for layer in ogr.Open(str(path)) if layer.GetName() != "layer_styles"
    )


def test_temporary_outputs_arrive_styled_under_their_labels(stripes):
    outputs = dict.fromkeys(("REGIONS", "CONFIDENCE"), "TEMPORARY_OUTPUT")
    run("maxlikelihood", named(stripes, **outputs), load=True)
    assert set(layers()) == {"Land cover", "Polygons", "Confidence"}
    colours = legend(layers()["Land cover"])
    assert list(colours) == list(NAMES.values())
    assert legend(layers()["Polygons"]) == colours
    assert layers()["Confidence"].renderer().type() == "singlebandpseudocolor"
    assert layers()["Land cover"].extent() == QgsRasterLayer(stripes.image).extent()


def test_optional_outputs_are_not_made_unasked(stripes):
    assert set(run("maxlikelihood", named(stripes))) == {"OUTPUT", "CLASS_COUNT"}


@pytest.mark.parametrize("name", ["areas.shp", "areas.geojson", "areas.fgb", "areas.gpkg", "areas"])
def test_regions_in_any_format(stripes, tmp_path, name):
    for _ in range(2):
        QgsProject.instance().clear()
        run("maxlikelihood", named(stripes, REGIONS=str(tmp_path / name)), load=True)
        assert hectares(layers()["areas"]) == pytest.approx(HECTARES)
        assert legend(layers()["areas"]) == legend(layers()["Land cover"])
    assert not list(tmp_path.glob(".landquilt-*"))


def test_a_layer_joins_the_geopackage_that_holds_the_training(stripes, tmp_path):
    file = shutil.copy(stripes.training, tmp_path / "work.gpkg")
    training = add(QgsVectorLayer(str(file), "training"))
    for target in (f"ogr:dbname='{file}' table=\"my stands\" (geom)", str(file)):
        run("maxlikelihood", named(stripes, TRAINING=training, REGIONS=target))
    assert tables(file) == ["my stands", "training", "work"]
    run("maxlikelihood", named(stripes, REGIONS=str(file)), load=True)
    assert hectares(layers()["work"]) == pytest.approx(HECTARES)
    over_training = named(stripes, TRAINING=training, REGIONS=f"{file}|layername=Training")
    assert "(TRAINING) are the same" in refusal("maxlikelihood", over_training)
    assert training.featureCount() == 18


@pytest.mark.parametrize("link", ["hardlink_to", "symlink_to"])
def test_an_output_never_replaces_an_input_under_another_name(stripes, tmp_path, link):
    training = shutil.copy(stripes.training, tmp_path / "training.gpkg")
    before = training.read_bytes()
    getattr(tmp_path / "Training.gpkg", link)(training)
    parameters = named(stripes, TRAINING=str(training), REGIONS=str(tmp_path / "Training.gpkg"))
    assert '"Training areas" (TRAINING) are the same' in refusal("maxlikelihood", parameters)
    assert training.read_bytes() == before


def test_two_new_outputs_that_a_disk_may_take_for_one_are_refused(stripes, tmp_path):
    outputs = {"OUTPUT": str(tmp_path / "map.tif"), "CONFIDENCE": str(tmp_path / "Map.tif")}
    assert "are the same file" in refusal("maxlikelihood", named(stripes, **outputs))


def test_a_database_table_is_written_by_qgis(stripes, tmp_path):
    target = f"ogr:dbname='{tmp_path}/base.sqlite' table=\"stands\" (geom)"
    run("maxlikelihood", named(stripes, REGIONS=target), load=True)
    assert hectares(layers()["stands"]) == pytest.approx(HECTARES)
    assert legend(layers()["stands"]) == legend(layers()["Land cover"])


def test_regions_are_appended_to_a_layer(stripes, tmp_path):
    assert gdal.VectorTranslate(str(tmp_path / "all.shp"), stripes.training)
    layer = add(QgsVectorLayer(str(tmp_path / "all.shp")))
    before = hectares(layer)
    mapping = QgsRemappingSinkDefinition()
    mapping.setDestinationFields(layer.fields())
    mapping.setDestinationCrs(layer.crs())
    mapping.setDestinationWkbType(layer.wkbType())
    mapping.addMappedField("code", QgsProperty.fromExpression("7"))
    target = QgsProcessingOutputLayerDefinition(layer.source())
    target.setRemappingDefinition(mapping)
    run("maxlikelihood", named(stripes, REGIONS=target))
    assert hectares(QgsVectorLayer(layer.source())) == pytest.approx(before + HECTARES)


@pytest.mark.parametrize("regions", ["areas.gpkg", "areas.shp"])
def test_open_outputs_are_reloaded_by_a_background_run(stripes, tmp_path, regions):
    files = {"OUTPUT": str(tmp_path / "map.tif"), "REGIONS": str(tmp_path / regions)}
    run("maxlikelihood", named(stripes, **files), load=True)
    before = layers()
    before["map"].dataProvider().bandStatistics(1)
    before["map"].dataProvider().histogram(1, 4)
    (tmp_path / "map.tif.ovr").write_text("overviews of the old map")

    training = add(QgsVectorLayer(stripes.training, "training"))
    training.setSubsetString("code < 3")
    project, context, log, outcome = QgsProject.instance(), QgsProcessingContext(), Log(), []
    context.setProject(project)
    targets = {
        key: QgsProcessingOutputLayerDefinition(path, project) for key, path in files.items()
    }
    algorithm = QgsApplication.processingRegistry().algorithmById("landquilt:maxlikelihood")
    parameters = stripes.by_polygons(TRAINING=training, CLASS_FIELD="name", **targets)
    task = QgsProcessingAlgRunnerTask(algorithm, parameters, context, log)
    task.executed.connect(lambda succeeded, _: outcome.append(succeeded))
    QgsApplication.taskManager().addTask(task)
    wait_until(lambda: outcome)

    assert outcome == [True], log.lines
    assert not context.layersToLoadOnCompletion()
    two_classes = [NAMES[1], NAMES[2]]
    assert list(legend(before["map"])) == list(legend(before["areas"])) == two_classes
    assert before["map"].dataProvider().bandStatistics(1).maximumValue == 2
    assert hectares(before["areas"]) == pytest.approx(HECTARES)
    project.clear()
    assert gdal.Info(files["OUTPUT"], format="json")["bands"][0]["categories"][1:] == two_classes
    assert not [*tmp_path.glob(".landquilt-*"), *tmp_path.glob("*.ovr")]


def test_an_open_output_survives_a_failed_run(stripes, tmp_path):
    output = str(tmp_path / "map.tif")
    run("maxlikelihood", named(stripes, OUTPUT=output), load=True)
    assert "9" in refusal("maxlikelihood", named(stripes, OUTPUT=output, BANDS=[9]))
    assert layers()["map"].isValid()
    assert stripes.is_map(output)
    assert not list(tmp_path.glob(".landquilt-*"))


@pytest.mark.parametrize(
    ("regions", "obstacle"),
    [("areas.shp", "areas.qml"), ("areas.shp", "report.html"), ("areas.gpkg", "map.qml")],
)
def test_open_outputs_change_together_or_not_at_all(stripes, tmp_path, regions, obstacle):
    names = {"OUTPUT": "map.tif", "REGIONS": regions, "REPORT": "report.html"}
    files = {key: str(tmp_path / name) for key, name in names.items()}
    run("maxlikelihood", named(stripes, **files), load=True)
    colours, polygons = legend(layers()["map"]), layers()["areas"].featureCount()

    class Obstructing(Log):
        """Once the checks are past, puts a folder where a file must go."""

        def pushInfo(self, text):
            super().pushInfo(text)
            if "training pixels" in text and not (tmp_path / obstacle).is_dir():
                (tmp_path / obstacle).unlink()
                (tmp_path / obstacle).mkdir()

    refusal("maxlikelihood", named(stripes, BANDS=[1], **files), Obstructing())
    assert stripes.is_map(files["OUTPUT"])
    assert QgsVectorLayer(files["REGIONS"]).featureCount() == polygons
    assert all(layer.isValid() for layer in layers().values())
    assert legend(layers()["map"]) == legend(layers()["areas"]) == colours
    assert not list(tmp_path.glob(".landquilt-*"))


def test_an_output_that_is_being_edited_is_refused(stripes, tmp_path):
    parameters = named(stripes, REGIONS=str(tmp_path / "areas.gpkg"))
    run("maxlikelihood", parameters, load=True)
    layers()["areas"].startEditing()
    assert "Stop editing it" in refusal("maxlikelihood", parameters)
    layers()["areas"].rollBack()


def test_a_missing_folder_is_named_before_any_work(stripes, tmp_path):
    for key, name in (("OUTPUT", "map.tif"), ("REGIONS", "areas.shp"), ("REGIONS", "areas.gpkg")):
        target = tmp_path / "absent" / name
        message = refusal("maxlikelihood", named(stripes, **{key: str(target)}))
        assert f"'{target}' cannot be written" in message
        assert "training pixels" not in message


@pytest.mark.parametrize(
    ("room", "culprit"), [(20_000, "image.vrt"), (50_000, "training.gpkg"), (150_000, "areas.gml")]
)
def test_a_full_disk_leaves_earlier_outputs_and_no_copies(stripes, tmp_path, room, culprit):
    image, earlier = tmp_path / "image.vrt", tmp_path / "areas.gml"
    assert gdal.Translate(str(image), stripes.image)
    earlier.write_text("an earlier output")
    # One band makes a speckled map, with many polygons to write.
    parameters = named(stripes, BANDS=[1], REGIONS=str(earlier))
    if culprit == image.name:
        parameters["INPUT"] = str(image)
    run("maxlikelihood", named(stripes))  # The engine must start before the limit, to escape it.
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (room, limits[1]))
    try:
        message = refusal("maxlikelihood", parameters)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert f"{culprit}' c" in message
    assert earlier.read_text() == "an earlier output"
    assert not [*tmp_path.glob(".landquilt-*"), *Path(QgsProcessingUtils.tempFolder()).glob("tmp*")]
