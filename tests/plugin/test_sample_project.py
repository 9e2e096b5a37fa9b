"""The sample project and its models: in the window, in Model Builder and in qgis_process."""

from pathlib import Path

import numpy as np
import pytest
from engine import support
from qgis.core import QgsApplication, QgsProcessingModelAlgorithm, QgsProject

from plugin.desktop import layers, legend, run, run_in_dialog
from plugin.harness import ROOT
from plugin.scenes import NAMES

SAMPLE = ROOT / "sample-project"
# Each model's outputs, as qgis_process names them.
MODELS = {
    "compare-classifiers": {
        "maxlikelihood:Maximum likelihood map": "maxlikelihood.tif",
        "regionmerge:Region merging map": "regionmerge.tif",
        "pyramid:Pyramid map": "pyramid.tif",
        "classify:Classify map": "map.tif",
        "classify_accuracy:Classify accuracy": "accuracy.html",
    },
    "forest-inventory": {
        "cleanup:Land cover": "map.tif",
        "vectorize:Stands": "stands.gpkg",
        "accuracy:Accuracy": "accuracy.html",
    },
    "spice": {"label_again:Land cover": "map.tif", "label_again:Partitions": "partitions.html"},
    "two-level-aerial": {
        "coarse:Coarse classes": "coarse.tif",
        "fine:Land cover": "map.tif",
        "fine:Regions": "regions.shp",
    },
}
FOUR_MAPS = {
    "Maximum likelihood map": 0.5,
    "Region merging map": 0.6,
    "Pyramid map": 0.6,
    "Classify map": 0.67,
}


def read_model(name):
    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(SAMPLE / f"models/{name}.model3"))
    return model


def steps(model):
    """Each step's algorithm and the sources of its parameters."""
    return {
        step.childId(): (step.algorithmId(), step.toVariant()["params"])
        for step in model.childAlgorithms().values()
    }


def accuracy(land_cover, points):
    parameters = {"INPUT": land_cover, "REFERENCE": points, "CLASS_FIELD": "class"}
    return run("accuracy", parameters)["OVERALL_ACCURACY"]


@pytest.mark.in_qgis
def test_the_project_opens_with_its_layers_and_current_models(sample):
    assert QgsProject.instance().read(sample)
    assert len(layers()) == 6
    assert all(layer.isValid() and "moved project" in layer.source() for layer in layers().values())
    for model in map(read_model, MODELS):
        assert model.validate() == (True, [])
        inside = QgsApplication.processingRegistry().algorithmById(f"project:{model.name()}")
        assert steps(inside) == steps(model), "In Model Builder, save the model in the project too."


@pytest.mark.in_qgis
@pytest.mark.parametrize(
    ("name", "least_accuracy", "polygons"),
    [
        # A map of nothing but forest would score 0.49.
        ("Forest inventory", {"Land cover": 0.67}, ["Stands"]),
        ("Compare classifiers", FOUR_MAPS, []),
        ("SPICE without the dock", {"Land cover": 0.5}, []),
    ],
)
def test_a_model_maps_raleigh_in_the_colours_of_its_training(
    sample, name, least_accuracy, polygons
):
    maps = list(least_accuracy)
    QgsProject.instance().read(sample)
    given = layers()
    inputs = {"INPUT": given["Landsat 7, 2000"], "TRAINING": given["Training areas"]}
    run_in_dialog(f"project:{name}", {**inputs, "VALIDATION": given["Validation points"]})
    assert layers().keys() - given.keys() == {*maps, *polygons}
    for output in (*maps, *polygons):
        colours = legend(layers()[output])
        assert len(colours) >= 4
        assert colours.items() <= legend(given["Training areas"]).items()
    for output in maps:
        assert accuracy(layers()[output], given["Validation points"]) > least_accuracy[output], (
            output
        )


@pytest.mark.in_qgis
def test_the_aerial_model_maps_the_simulated_photo(sample):
    QgsProject.instance().read(sample)
    given = layers()
    inputs = {"INPUT": given["Simulated photo"], "TRAINING": given["Photo training areas"]}
    run_in_dialog("project:Two-level aerial photo", inputs)
    assert set(legend(layers()["Coarse classes"])) == {"forest", "farmland"}
    assert legend(layers()["Land cover"]) == legend(given["Photo training areas"])
    assert legend(layers()["Regions"]) == legend(given["Photo training areas"])
    assert accuracy(layers()["Land cover"], given["Photo validation points"]) > 0.93


@pytest.mark.in_qgis
@pytest.mark.parametrize("name", ["spice", "two-level-aerial"])
def test_model_builder_keeps_words_and_lists_when_a_step_is_edited(name):
    from processing.modeler.ModelerParametersDialog import ModelerParametersDialog

    model = read_model(name)
    for step in model.childAlgorithms().values():
        dialog = ModelerParametersDialog(step.algorithm().create(), model, step.childId())
        edited = dialog.createAlgorithm().parameterSources()
        dialog.deleteLater()
        for key, sources in step.parameterSources().items():
            assert edited[key] == sources, (step.childId(), key, edited[key][0].staticValue())


@pytest.mark.parametrize("name", MODELS)
def test_a_model_runs_in_qgis_process(qgis_process, stripes, tmp_path, name):
    outputs = {key: tmp_path / file for key, file in MODELS[name].items()}
    inputs = stripes.by_polygons(
        CLASS_FIELD="name",
        VALIDATION=stripes.training,
        VALIDATION_FIELD="name",
        COARSE_FIELD="code",
        MINIMUM_AREA=0.1,
        SCALE="5,20",
    )
    qgis_process.run(SAMPLE / f"models/{name}.model3", {**inputs, **outputs})
    assert all(path.stat().st_size for path in outputs.values())
    assert np.mean(support.read_raster(tmp_path / "map.tif") == stripes.truth) > 0.85
    assert NAMES[1] in (tmp_path / "map.qml").read_text("utf-8")


def test_the_first_map_shows_the_motorway_between_its_trained_stretches(sample, tmp_path):
    data = Path(sample).parent / "data"
    training = {"training": f"{data / 'raleigh.gpkg'}|layername=training", "class_field": "class"}
    support.run(
        "classify",
        java_options="-XX:TieredStopAtLevel=4",
        input=data / "raleigh.tif",
        output=tmp_path / "map.tif",
        **training,
    )
    # Codes follow the alphabet: 1 is agriculture, and 2 is developed.
    developed = support.read_raster(tmp_path / "map.tif") == 2
    columns = np.arange(160, 260)
    rows = np.interp(
        columns, [160, 174, 188, 202, 216, 237, 260], [194, 202, 208, 211, 212, 210, 205]
    )
    rows = rows.round().astype(int)
    assert developed[rows, columns].mean() > 0.7
    assert developed[rows - 7, columns].mean() < 0.25
