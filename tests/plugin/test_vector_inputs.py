"""Training is what QGIS shows: any format, selection, filter, CRS or unsaved edit."""

import numpy as np
import pytest
from engine import support
from osgeo import gdal
from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsFeature,
    QgsFeatureRequest,
    QgsFillSymbol,
    QgsGeometry,
    QgsProcessingFeatureSourceDefinition,
    QgsRendererCategory,
    QgsVectorLayer,
    QgsVectorLayerUtils,
)
from qgis.PyQt.QtCore import QByteArray, QDateTime

from plugin.desktop import add, layers, legend, refusal, run
from plugin.scenes import NAMES, box

pytestmark = pytest.mark.in_qgis


def classify(stripes, training, **changes):
    return run("maxlikelihood", stripes.by_polygons(TRAINING=training, **changes))["OUTPUT"]


def classes(path):
    return np.unique(support.read_raster(path)).tolist()


def in_memory(stripes):
    return add(QgsVectorLayer(stripes.training).materialize(QgsFeatureRequest()))


def converted(stripes, path, options=""):
    assert gdal.VectorTranslate(str(path), stripes.training, options=options)
    return add(QgsVectorLayer(str(path), "training"))


def add_feature(layer, wkt, **attributes):
    feature = QgsFeature(layer.fields())
    feature.setGeometry(QgsGeometry.fromWkt(wkt))
    for name, value in attributes.items():
        feature[name] = value
    assert layer.addFeature(feature)


def categorise(layer, field, *categories):
    layer.setRenderer(
        QgsCategorizedSymbolRenderer(
            field,
            [
                QgsRendererCategory(value, QgsFillSymbol.createSimple({"color": colour}), label)
                for value, colour, label in categories
            ],
        )
    )


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("areas.shp", "-lco ENCODING=UTF-8"),
        ("areas.fgb", ""),
        ("areas.geojson", "-t_srs EPSG:4326"),
        ("areas.sqlite", "-dim XYZ -nlt MULTISURFACE"),
    ],
)
def test_formats_and_coordinate_systems(stripes, tmp_path, name, options):
    assert stripes.is_map(classify(stripes, converted(stripes, tmp_path / name, options)))


def test_gml_in_a_system_whose_northing_comes_first(stripes, tmp_path):
    import processing

    # Written by QGIS, because the ogr2ogr of GDAL 3.13 fails on GML.
    file = str(tmp_path / "areas.gml")
    parameters = {"INPUT": stripes.training, "TARGET_CRS": "EPSG:3035", "OUTPUT": file}
    processing.run("native:reprojectlayer", parameters)
    assert stripes.is_map(classify(stripes, add(QgsVectorLayer(file))))


def test_a_memory_layer_with_a_field_called_fid(stripes):
    layer = QgsVectorLayer(
        "Polygon?crs=EPSG:32633&field=fid:string&field=code:int", "a/b", "memory"
    )
    layer.startEditing()
    for patch in QgsVectorLayer(stripes.training).getFeatures():
        add_feature(layer, patch.geometry().asWkt(), fid="same", code=patch["code"])
    assert stripes.is_map(classify(stripes, add(layer)))


def test_selected_features_only(stripes):
    layer = in_memory(stripes)
    layer.selectByExpression("code <> 2")
    assert classes(classify(stripes, QgsProcessingFeatureSourceDefinition(layer.id(), True))) == [
        1,
        3,
    ]
    assert classes(classify(stripes, layer)) == [1, 2, 3]


def test_a_filter(stripes):
    layer = add(QgsVectorLayer(stripes.training))
    layer.setSubsetString("code > 1")
    assert classes(classify(stripes, layer)) == [2, 3]


def test_unsaved_edits_and_an_invalid_polygon(stripes, tmp_path):
    layer = converted(stripes, tmp_path / "edited.gpkg")
    layer.startEditing()
    layer.deleteFeatures([f.id() for f in layer.getFeatures("code = 3")])
    add_feature(layer, box(90, 10, 20), code=43)
    bow_tie = (
        "POLYGON((500900 3999500,501100 3999300,501100 3999500,500900 3999300,500900 3999500))"
    )
    add_feature(layer, bow_tie, code=43)
    assert classes(classify(stripes, layer)) == [1, 2, 43]
    assert layer.isModified()
    layer.rollBack()


def test_a_polygon_drawn_into_a_geopackage_and_not_yet_saved(stripes, tmp_path):
    layer = converted(stripes, tmp_path / "drawn.gpkg")
    layer.startEditing()
    # As the digitising tools do, which fill the fid with a placeholder.
    shape = QgsGeometry.fromWkt(box(90, 10, 20))
    feature = QgsVectorLayerUtils.createFeature(layer, shape, {1: 43})
    assert not isinstance(feature["fid"], int)
    assert layer.addFeature(feature)
    assert classes(classify(stripes, layer)) == [1, 2, 3, 43]


def test_fields_that_a_geopackage_cannot_hold_do_no_harm(stripes):
    kinds = "code:int Code:string serial:int when:datetime tags:stringlist photo:binary ok:boolean"
    fields = "&".join(f"field={kind}" for kind in [*kinds.split(), "landquilt_id:string"])
    layer = QgsVectorLayer(f"Polygon?crs=EPSG:32633&{fields}", "odd", "memory")
    layer.startEditing()
    odd = {
        "Code": "other",
        "serial": "nextval('areas_id_seq'::regclass)",
        "when": QDateTime.currentDateTime(),
        "tags": ["a", "b"],
        "photo": QByteArray(b"\0\xff"),
        "ok": True,
        "landquilt_id": "same",
    }
    for patch in QgsVectorLayer(stripes.training).getFeatures():
        add_feature(layer, patch.geometry().asWkt(), code=patch["code"], **odd)
    assert stripes.is_map(classify(stripes, add(layer)))


def test_the_encoding_chosen_in_qgis(stripes, tmp_path):
    assert gdal.VectorTranslate(str(tmp_path / "old.shp"), stripes.training, where="code > 1")
    table = tmp_path / "old.dbf"
    table.write_bytes(table.read_bytes().replace(b"Water", "Озеро".encode("koi8-r")))
    layer = add(QgsVectorLayer(str(tmp_path / "old.shp"), "old"))
    layer.setProviderEncoding("KOI8-R")
    run("maxlikelihood", stripes.by_polygons(TRAINING=layer, CLASS_FIELD="name"), load=True)
    assert set(legend(layers()["Land cover"])) == {NAMES[2], "Озеро"}


def test_a_style_on_codes_gives_colours_and_names(stripes):
    layer = in_memory(stripes)
    categorise(
        layer, "code", (1, "#010203", 'Oak, "old"'), ([2, 3], "#040506", "Wet"), ("", "red", "")
    )
    layer.selectAll()
    selection = QgsProcessingFeatureSourceDefinition(layer.id(), True)
    run(
        "maxlikelihood",
        stripes.by_polygons(TRAINING=selection, REGIONS="TEMPORARY_OUTPUT"),
        load=True,
    )
    colours = legend(layers()["Land cover"])
    assert list(colours.values()) == ["#010203", "#040506", "#040506"]
    assert colours['Oak, "old"'] == "#010203"
    assert legend(layers()["Polygons"]) == colours


def test_a_style_saved_with_the_file_gives_colours(stripes, tmp_path):
    layer = converted(stripes, tmp_path / "styled.fgb")
    expected = dict(zip(NAMES.values(), ("#111111", "#222222", "#333333")))
    categorise(
        layer, '"name"', *((name, colour, name.upper()) for name, colour in expected.items())
    )
    layer.saveNamedStyle(str(tmp_path / "styled.qml"))
    layer.setDataSource(stripes.training, "other", "ogr")
    parameters = stripes.by_polygons(TRAINING=str(tmp_path / "styled.fgb"), CLASS_FIELD="name")
    run("maxlikelihood", parameters, load=True)
    assert legend(layers()["Land cover"]) == expected


def test_a_given_table_or_another_field_overrules_the_style(stripes, tmp_path):
    layer = in_memory(stripes)
    categorise(layer, "code", (1, "#010203", "1"))
    table = tmp_path / "colours.csv"
    table.write_text("class,colour\n1,#abcdef\n")

    def first_colour(**changes):
        dataset = gdal.Open(classify(stripes, layer, **changes))
        return dataset.GetRasterBand(1).GetColorTable().GetColorEntry(1)[:3]

    assert first_colour() == (1, 2, 3)
    assert first_colour(COLOURS=str(table)) == (0xAB, 0xCD, 0xEF)
    assert first_colour(CLASS_FIELD="name") != (1, 2, 3)


def test_faults_name_the_layer_and_not_its_copy(stripes):
    message = refusal("maxlikelihood", stripes.by_polygons(CLASS_FIELD="absent"))
    assert "absent" in message
    assert f"'{stripes.training}" in message
