"""The styles of polygons and segments, as QGIS draws and edits them."""

import numpy as np
import pytest
import qgis.utils
from osgeo import gdal
from qgis.core import (
    QgsApplication,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsRasterLayer,
    QgsRenderContext,
    QgsVectorLayer,
)
from qgis.gui import QgsGui
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtWidgets import QComboBox

from plugin.desktop import add, run

pytestmark = pytest.mark.in_qgis


def shown(layer, feature, field):
    """The text of a cell of the attribute table."""
    index = layer.fields().indexOf(field)
    setup = QgsGui.editorWidgetRegistry().findBest(layer, field)
    formatter = QgsApplication.fieldFormatterRegistry().fieldFormatter(setup.type())
    return formatter.representValue(layer, index, setup.config(), None, feature[field])


def colour_of(layer, feature):
    renderer, context = layer.renderer().clone(), QgsRenderContext()
    renderer.startRender(context, layer.fields())
    colour = renderer.symbolForFeature(feature, context).color().name()
    renderer.stopRender(context)
    return colour


def drawn(layers, scale):
    settings = QgsMapSettings()
    settings.setLayers(layers)
    settings.setExtent(layers[0].extent())
    settings.setOutputSize(QSize(scale * layers[0].width(), scale * layers[0].height()))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = job.renderedImage()
    pixels = np.frombuffer(image.constBits().asstring(image.sizeInBytes()), np.uint8)
    return pixels.reshape(image.height(), image.width(), 4)[..., :3].astype(int)


def test_a_class_chosen_from_the_drop_down_changes_name_colour_and_map(stripes, tmp_path):
    name = "O'Neil's \\ <bog>"
    (tmp_path / "names.csv").write_text(f"from,to,name,colour\n2,2,{name},#123456\n")
    classified = run("maxlikelihood", stripes.by_polygons(OUTPUT=str(tmp_path / "first.tif")))
    paths = {"OUTPUT": str(tmp_path / "map.tif"), "REGIONS": str(tmp_path / "map.gpkg")}
    table = {"INPUT": classified["OUTPUT"], "TABLE": str(tmp_path / "names.csv")}
    run("regroup", {**table, **paths, "OUTLINE": 1})
    layer = add(QgsVectorLayer(paths["REGIONS"], "Polygons"))
    feature = max((f for f in layer.getFeatures() if f["class_code"] == 1), key=lambda f: f[3])
    assert shown(layer, feature, "area_ha") == f"{feature['area_ha']:.2f}"

    layer.startEditing()
    form = qgis.utils.iface.getFeatureForm(layer, feature)
    chooser = form.findChild(QComboBox, "class_code")
    chooser.setCurrentIndex(chooser.findText(f"2 {name}"))
    form.accept()
    assert layer.commitChanges()

    edited = layer.getFeature(feature.id())
    assert (edited["class_code"], edited["class_name"]) == (2, name)
    assert edited["area_ha"] == feature["area_ha"]
    assert colour_of(layer, edited) == "#123456"
    mended = {"INPUT": paths["OUTPUT"], "CORRECTIONS": layer, "OUTPUT": str(tmp_path / "new.tif")}
    assert run("correct", mended)["CHANGED_PIXELS"] == feature["pixels"]


def test_a_raster_of_segments_shows_only_their_borders(stripes, tmp_path):
    path = str(tmp_path / "segments.tif")
    run("multiresolution", {"INPUT": stripes.image, "OUTPUT": path})
    image, segments = add(QgsRasterLayer(stripes.image, "a")), add(QgsRasterLayer(path, "b"))

    changed = np.abs(drawn([segments, image], 8) - drawn([image], 8)).max(axis=2) > 8

    numbers = np.kron(gdal.Open(path).ReadAsArray(), np.ones((8, 8), int))
    left = np.pad(numbers[:, 1:] != numbers[:, :-1], ((0, 0), (1, 0)))
    above = np.pad(numbers[1:] != numbers[:-1], ((1, 0), (0, 0)))
    assert changed[left | above].mean() > 0.9
    assert not changed[4::8, 4::8].any()
