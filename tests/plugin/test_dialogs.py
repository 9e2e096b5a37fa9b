"""The Toolbox, its dialogs and batch mode, in a real window."""

import gc
from pathlib import Path
from unittest import mock

import numpy as np
import pytest
from engine import support
from landquilt.provider.values import setting, texts_of
from qgis.core import QgsApplication, QgsProject, QgsRasterLayer, QgsVectorLayer
from qgis.gui import QgsGui, QgsProcessingGui, QgsProcessingToolboxTreeView
from qgis.PyQt.QtCore import QCoreApplication, QEvent, QObject, Qt, QUrl, pyqtSlot
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QApplication, QDialogButtonBox, QListView, QMenu, QToolButton

from plugin.desktop import add, layers, legend, log_of, open_dialog, run, run_in_dialog, wait_until
from plugin.scenes import NAMES

pytestmark = pytest.mark.in_qgis


def provider():
    return QgsApplication.processingRegistry().providerById("landquilt")


def test_classify_comes_first_and_the_rest_are_grouped():
    view = QgsProcessingToolboxTreeView(None, QgsApplication.processingRegistry())
    model = view.model()
    providers = [model.index(row, 0) for row in range(model.rowCount())]
    ours = next(index for index in providers if index.data() == "Landquilt")
    first, *groups = (model.index(row, 0, ours) for row in range(model.rowCount(ours)))
    assert view.algorithmForIndex(first).id() == "landquilt:classify"
    assert {"Accuracy", "Classify", "Polygons", "Texture"} <= {group.data() for group in groups}
    assert provider().algorithm("vectorize").groupId() == "regions"


def test_every_dialog_opens_with_its_declared_defaults(stripes):
    from landquilt.provider.declarations import read_declarations
    from processing.tools.dataobjects import createContext

    add(QgsRasterLayer(stripes.image, "image"))
    add(QgsVectorLayer(stripes.training, "training"))
    for declaration in read_declarations():
        dialog = open_dialog(f"landquilt:{declaration.id}", {})
        values = {key: w.parameterValue() for key, w in dialog.mainWidget().wrappers.items()}
        dialog.close()
        for parameter in declaration.parameters:
            value = values.get(parameter.key)
            if not parameter.required and not parameter.is_output:
                sent = setting(parameter, value, createContext())
                assert sent == [], (declaration.id, parameter.key)


def test_run_loads_a_styled_map_and_polygons(stripes):
    image = add(QgsRasterLayer(stripes.image, "image"))
    training = add(QgsVectorLayer(stripes.training, "training"))
    dialog = run_in_dialog(
        "landquilt:maxlikelihood",
        {
            "INPUT": image,
            "TRAINING": training,
            "CLASS_FIELD": "name",
            "REGIONS": "TEMPORARY_OUTPUT",
        },
    )
    assert list(legend(layers()["Land cover"])) == list(NAMES.values())
    assert legend(layers()["Polygons"]) == legend(layers()["Land cover"])
    assert "REPORT" in dialog.results()
    dialog.close()


def test_a_band_picker_outlives_its_python_objects_and_is_freed_with_its_dialog():
    before = len(QApplication.allWidgets())
    dialog = open_dialog("landquilt:scatterplot", {})
    gc.collect()
    assert len(dialog.findChildren(QMenu)) >= 2
    opened = len(QApplication.allWidgets())
    gc.collect()
    dialog.deleteLater()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert len(QApplication.allWidgets()) < (before + opened) / 2


def test_the_band_picker_lists_the_whole_stack(stripes):
    image = add(QgsRasterLayer(stripes.image, "image"))
    extra = add(QgsRasterLayer(stripes.labels, "labels"))
    dialog = open_dialog(
        "landquilt:maxlikelihood", {"INPUT": image, "EXTRA": [extra.id()], "BANDS": [2]}
    )
    menu = dialog.mainWidget().wrappers["BANDS"].wrappedWidget().findChild(QMenu)
    menu.aboutToShow.emit()
    assert [action.isChecked() for action in menu.actions()] == [False, True, False, False, False]
    assert menu.actions()[4].text().startswith("5: labels, Band 1")
    menu.actions()[4].trigger()
    assert dialog.createProcessingParameters()["BANDS"] == [2, 5]
    dialog.close()


def test_choices_and_lists_from_the_dialog_reach_the_engine(stripes, tmp_path):
    image = add(QgsRasterLayer(stripes.image, "image"))
    dialog = open_dialog("landquilt:glcm", {"INPUT": image, "BANDS": [2], "WINDOW": "3,5"})
    wrappers = dialog.mainWidget().wrappers
    wrappers["DIRECTION"].wrappedWidget().setCurrentIndex(1)
    wrappers["MEASURES"].wrappedWidget().findChild(QToolButton).click()
    measures = next(view for view in dialog.findChildren(QListView) if view.isVisible()).model()
    measures.findItems("entropy")[0].setCheckState(Qt.CheckState.Checked)
    measures.findItems("mean")[0].setCheckState(Qt.CheckState.Unchecked)
    from_dialog = run("glcm", dialog.createProcessingParameters())["OUTPUT"]
    words = "deviation,dissimilarity,entropy"
    settings = {"BANDS": "2", "WINDOW": [3, 5], "DIRECTION": "horizontal", "MEASURES": words}
    from_script = run("glcm", {"INPUT": image, **settings})["OUTPUT"]
    flags = {key.lower(): value for key, value in settings.items()}
    support.run("glcm", input=stripes.image, output=tmp_path / "expected.tif", **flags)
    expected = support.read_raster(tmp_path / "expected.tif")
    assert expected.shape[0] == 6
    assert np.array_equal(support.read_raster(from_dialog), expected)
    assert np.array_equal(support.read_raster(from_script), expected)


def test_batch_mode_applies_one_model_to_many_sheets_past_a_bad_one(stripes, tmp_path):
    from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog

    model = tmp_path / "model.json"
    support.run(
        "signatures", input=stripes.image, training_raster=stripes.labels, output_model=model
    )
    sheets = {
        "north": stripes.pixels[:, :45],
        "bad": stripes.pixels[:1],
        "south": stripes.pixels[:, 45:],
    }
    dialog = BatchAlgorithmDialog(provider().algorithm("maxlikelihood").create())
    panel = dialog.mainWidget()
    panel.checkLoadLayersOnCompletion.setChecked(True)
    column = panel.parameter_to_column
    for row, (name, pixels) in enumerate(sheets.items()):
        if row:
            panel.addRow()
        sheet = support.write_raster(tmp_path / f"{name} sheet.tif", pixels)
        for key, value in (("INPUT", sheet), ("MODEL", model)):
            panel.wrappers[row][column[key]].setParameterValue(str(value), panel.processing_context)
        panel.tblParameters.cellWidget(row + 1, column["OUTPUT"]).setValue(
            str(tmp_path / f"{name}.tif")
        )
    dialog.show()
    dialog.runButton().click()
    wait_until(lambda: dialog.runButton().isEnabled() and QgsProject.instance().count() >= 2)
    log = log_of(dialog)
    dialog.close()
    assert set(layers()) == {"north", "south"}
    assert "not correctly generated" not in log
    assert len(legend(layers()["north"])) == 3
    halves = [support.read_raster(tmp_path / f"{name}.tif") for name in ("north", "south")]
    assert np.array_equal(np.vstack(halves), stripes.map)


def test_the_plugin_can_be_unloaded_and_loaded_again(stripes):
    import qgis.utils
    from landquilt.engine import shared_engine

    run("maxlikelihood", stripes.by_raster())
    plugin = qgis.utils.plugins["landquilt"]
    plugin.unload()
    assert provider() is None
    assert shared_engine().pid() is None
    plugin.initGui()
    assert stripes.is_map(run("maxlikelihood", stripes.by_raster())["OUTPUT"])


@pytest.mark.parametrize(
    ("model", "expected"),
    [
        ("Forest inventory", ["Landsat 7, 2000", "Training areas", "Validation points"]),
        ("Compare classifiers", ["Landsat 7, 2000", "Training areas", "Validation points"]),
        ("Two-level aerial photo", ["Simulated photo", "Photo training areas"]),
    ],
)
def test_a_sample_model_opens_with_the_layers_that_it_is_for(sample, model, expected):
    project = QgsProject.instance()
    assert project.read(sample)
    dialog = open_dialog(f"project:{model}", {})
    values = dialog.createProcessingParameters()
    dialog.close()
    chosen = [values[key] for key in ("INPUT", "TRAINING", "VALIDATION") if key in values]
    assert [project.mapLayer(layer).name() for layer in chosen] == expected
    assert values["CLASS_FIELD"] == "class"


def test_dialogs_are_short_and_speak_of_polygons():
    from landquilt.provider.declarations import read_declarations

    for declaration in read_declarations():
        inputs = [p.key for p in declaration.parameters if not (p.advanced or p.is_output)]
        assert len(inputs) <= 8, (declaration.id, inputs)
        labels = [each.label for each in (*declaration.parameters, *declaration.results)]
        assert not [label for label in labels if "regions" in label.lower()], declaration.id


def test_the_help_button_opens_the_shipped_manual():
    opened = []

    class Browser(QObject):
        @pyqtSlot(QUrl)
        def open(self, url):
            opened.append(Path(url.toLocalFile()))

    browser = Browser()
    QDesktopServices.setUrlHandler("file", browser, "open")
    try:
        dialog = open_dialog("landquilt:vectorize", {})
        button = dialog.buttonBox().button(QDialogButtonBox.StandardButton.Help)
        assert button.isVisible()
        button.click()
        dialog.close()
    finally:
        QDesktopServices.unsetUrlHandler("file")
    assert [page.parts[-3:] for page in opened] == [("manual", "methods", "regions.html")]
    for algorithm in provider().algorithms():
        assert Path(QUrl(algorithm.helpUrl()).toLocalFile()).is_file(), algorithm.id()


@pytest.mark.parametrize("kind", ["Standard", "Modeler"])
def test_stored_bands_survive_the_widgets_that_qgis_4_gives(kind):
    from landquilt import compat
    from processing.tools.dataobjects import createContext

    context = createContext()
    for name, key, stored in (("classify", "BANDS", [3, 4, 5]), ("scatterplot", "X_BAND", 9)):
        with mock.patch.object(compat, "HAS_CUSTOM_WIDGETS", False):
            algorithm = provider().algorithm(name).create()
        wrapper = QgsGui.processingGuiRegistry().createParameterWidgetWrapper(
            algorithm.parameterDefinition(key), getattr(QgsProcessingGui, kind)
        )
        widget = wrapper.createWrappedWidget(context)
        wrapper.setParameterValue(stored, context)
        assert texts_of(wrapper.parameterValue()) == texts_of(stored)
        widget.deleteLater()


def test_messages_name_labels_but_leave_the_users_own_text_alone():
    from landquilt.provider.declarations import read_declarations
    from landquilt.provider.wording import with_labels

    classify = next(each for each in read_declarations() if each.id == "classify")
    message = "The image's 'a MODEL b.tif' needs CLASS_FIELD (--class-field), --bands or MODEL."
    assert with_labels(message, classify) == (
        'The image\'s \'a MODEL b.tif\' needs "Class field" (CLASS_FIELD), "Bands to use" (BANDS) '
        'or "Saved model, instead of training" (MODEL).'
    )
