"""A run's results arrive as one named group, with nothing over the map."""

import pytest
import qgis.utils
from qgis.core import (
    QgsApplication,
    QgsProcessingModelAlgorithm,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)

from plugin.desktop import add, layers, open_dialog, run, run_in_dialog
from plugin.harness import ROOT

pytestmark = pytest.mark.in_qgis

ALL = dict.fromkeys(("REGIONS", "CONFIDENCE"), "TEMPORARY_OUTPUT")


def groups(parent=None):
    """Each group's name and layers from the top down; those in brackets are not ticked."""
    return [
        (
            group.name(),
            [n.name() if n.isVisible() else f"[{n.name()}]" for n in group.findLayers()],
        )
        for group in (parent or QgsProject.instance().layerTreeRoot()).findGroups()
    ]


def test_two_runs_give_two_groups_that_can_be_told_apart(stripes):
    image = add(QgsRasterLayer(stripes.image, "Landsat"))
    run_in_dialog("landquilt:maxlikelihood", stripes.by_polygons(INPUT=image, **ALL)).close()
    run("maxlikelihood", stripes.by_polygons(INPUT=image, **ALL), load=True)
    assert groups() == [
        ("Maximum likelihood: Landsat (2)", ["Polygons (2)", "Land cover (2)", "[Confidence (2)]"]),
        ("Maximum likelihood: Landsat", ["Polygons", "Land cover", "[Confidence]"]),
    ]
    assert len(QgsProject.instance().layerTreeRoot().findLayers()) == len(layers()) == 7
    assert qgis.utils.iface.activeLayer().name() == "Land cover (2)"


def test_segments_come_as_outlines_over_the_image(stripes):
    add(QgsRasterLayer(stripes.image, "photo"))
    run_in_dialog("landquilt:multiresolution", {}).close()
    assert groups() == [("Multiresolution segmentation: photo", ["Polygons", "[Segments]"])]
    run("multiresolution", {"INPUT": layers()["photo"]}, load=True)
    assert groups()[0][1] == ["Segments (2)"]


def test_the_group_lies_in_processings_own_results_group(stripes):
    from processing.core.ProcessingConfig import ProcessingConfig

    ProcessingConfig.setSettingValue(ProcessingConfig.RESULTS_GROUP_NAME, "Results")
    try:
        run("maxlikelihood", stripes.by_polygons(**ALL), load=True)
    finally:
        ProcessingConfig.setSettingValue(ProcessingConfig.RESULTS_GROUP_NAME, "")
    results = QgsProject.instance().layerTreeRoot().findGroup("Results")
    assert [members for _, members in groups(results)] == [
        ["Polygons", "Land cover", "[Confidence]"]
    ]


def test_a_models_steps_share_one_group(stripes):
    model = QgsProcessingModelAlgorithm()
    model.setProvider(QgsApplication.processingRegistry().providerById("model"))
    assert model.fromFile(str(ROOT / "sample-project/models/forest-inventory.model3"))
    areas = add(QgsVectorLayer(stripes.training, "areas"))
    inputs = {"INPUT": add(QgsRasterLayer(stripes.image, "Landsat")), "MINIMUM_AREA": 0.1}
    inputs.update(TRAINING=areas, VALIDATION=areas, CLASS_FIELD="name", VALIDATION_FIELD="name")
    run_in_dialog(model, inputs).close()
    assert groups() == [("Forest inventory", ["Stands", "Land cover"])]


def test_a_dialog_opens_with_a_layer_that_suits_it_whichever_is_active(stripes):
    def prefilled(algorithm, key="INPUT"):
        dialog = open_dialog(f"landquilt:{algorithm}", {})
        value = dialog.mainWidget().wrappers[key].parameterValue()
        dialog.close()
        return QgsProject.instance().mapLayer(value).name()

    image = add(QgsRasterLayer(stripes.image, "scene"))
    run("multiresolution", {"INPUT": image}, load=True)
    run("maxlikelihood", stripes.by_polygons(INPUT=image, **ALL), load=True)
    for active in layers().values():
        qgis.utils.iface.setActiveLayer(active)
        assert prefilled("classify") == "scene"
        assert prefilled("accuracy") == "Land cover"
    assert prefilled("objectclassify", "SEGMENTS") == "Segments"
    run("maxlikelihood", stripes.by_polygons(INPUT=image), load=True)
    assert (prefilled("change"), prefilled("change", "LATER")) == ("Land cover", "Land cover (2)")
    qgis.utils.iface.setActiveLayer(add(QgsRasterLayer(stripes.image, "what I look at")))
    assert prefilled("classify") == "what I look at"
