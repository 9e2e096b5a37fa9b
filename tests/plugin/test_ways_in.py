"""Study areas, masks, lines, tables and palettes, as QGIS gives them."""

import numpy as np
import pytest
from engine import support
from osgeo import gdal
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsGeometry,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsRasterLayer,
    QgsRectangle,
    QgsReferencedRectangle,
    QgsVectorLayer,
)

from plugin.desktop import add, open_dialog, run
from plugin.scenes import box

pytestmark = pytest.mark.in_qgis


def mapped(stripes, **changes):
    return support.read_raster(run("maxlikelihood", stripes.by_polygons(**changes))["OUTPUT"])


def memory_layer(kind, rows):
    layer = QgsVectorLayer(f"{kind}?crs=EPSG:32633&field=code:int", "drawn", "memory")
    for wkt, code in rows:
        feature = QgsFeature(layer.fields())
        feature.setAttributes([code])
        feature.setGeometry(QgsGeometry.fromWkt(wkt))
        layer.dataProvider().addFeature(feature)
    return add(layer)


def test_a_selected_polygon_is_the_study_area(stripes):
    areas = memory_layer("Polygon", [(box(30, 20, 40), 1), (box(100, 0), 2)])
    areas.selectByExpression("code = 1")
    selected = QgsProcessingFeatureSourceDefinition(areas.id(), True)
    assert np.array_equal(mapped(stripes, STUDY_AREA=selected), stripes.map[20:60, 30:70])


def test_an_extent_in_each_of_processings_spellings(stripes):
    rectangle = QgsRectangle(500300, 3999400, 500700, 3999800)
    shifted = "+proj=tmerc +lon_0=15 +k=0.9996 +x_0=0 +datum=WGS84"
    QgsProject.instance().setCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
    for extent in (
        "500300,500700,3999400,3999800",
        "500300,500700,3999400,3999800 [EPSG:32633]",
        rectangle,
        QgsReferencedRectangle(
            QgsRectangle(300, 3999400, 700, 3999800), QgsCoordinateReferenceSystem.fromProj(shifted)
        ),
        memory_layer("Polygon", [(box(30, 20, 40), 1)]),
    ):
        assert np.array_equal(mapped(stripes, EXTENT=extent), stripes.map[20:60, 30:70]), extent


def test_a_mask_in_another_format(stripes, tmp_path):
    scene_classes = np.full((90, 120), 4, np.uint8)
    scene_classes[15:25] = 9
    source = support.write_raster(tmp_path / "scl.tif", scene_classes)
    assert gdal.Translate(str(tmp_path / "scl.img"), str(source))
    result = mapped(stripes, MASK=add(QgsRasterLayer(str(tmp_path / "scl.img"))), MASK_VALUES="8,9")
    assert np.array_equal(result, np.where(scene_classes == 9, 0, stripes.map))


def test_lines_train(stripes):
    lines = [
        (f"LINESTRING({x} 3999995,{x} 3999105)", 1 + i)
        for i, x in enumerate(range(500205, 501200, 400))
    ]
    assert (
        np.mean(mapped(stripes, TRAINING=memory_layer("LineString", lines)) == stripes.truth) > 0.9
    )


@pytest.mark.parametrize("filtered", [False, True])
def test_a_table_of_points_is_listed_and_trains_with_its_one_class_field(
    stripes, tmp_path, filtered
):
    rows = [
        f"{500005 + 10 * column},5;{3999995 - 10 * row},5;{'abc'[column // 40]}"
        for row in range(0, 90, 5)
        for column in range(5, 120, 10)
    ]
    table = tmp_path / "points.csv"
    table.write_text("\n".join(["Easting;Northing;Cover", *rows]))
    layer = add(QgsVectorLayer(str(table), "points"))
    if filtered:
        layer.setSubsetString("Cover <> 'b'")
    dialog = open_dialog("landquilt:maxlikelihood", {"INPUT": stripes.image, "TRAINING": layer})
    parameters = dialog.createProcessingParameters()
    dialog.close()
    assert parameters["TRAINING"] == layer.id()
    assert run("maxlikelihood", parameters)["CLASS_COUNT"] == (2 if filtered else 3)


def test_a_missing_class_field_is_caught_before_the_run(stripes):
    from processing.tools.dataobjects import createContext

    algorithm = QgsApplication.processingRegistry().createAlgorithmById("landquilt:classify")
    areas = add(QgsVectorLayer(stripes.training, "My areas"))
    parameters = {"INPUT": stripes.image, "TRAINING": areas, "OUTPUT": "TEMPORARY_OUTPUT"}
    accepted, message = algorithm.checkParameterValues(parameters, createContext())
    assert not accepted
    assert message.startswith('"Class field" (CLASS_FIELD) is missing')
    assert all(word in message for word in ("'My areas'", "code", "name"))
    assert "--" not in message


@pytest.mark.parametrize("name", ["scan.tif", "scan.png"])
def test_a_paletted_image_is_read_by_its_colours(tmp_path, name):
    indexes = np.tile(np.arange(64, dtype=np.uint8), (8, 1))
    scan = gdal.Translate("", str(support.write_raster(tmp_path / "a.tif", indexes)), format="MEM")
    colours = gdal.ColorTable()
    for index in range(64):
        colours.SetColorEntry(index, (index, 200 - index, 77))
    scan.GetRasterBand(1).SetColorTable(colours)
    assert gdal.Translate(str(tmp_path / name), scan)
    output = run("smooth", {"INPUT": str(tmp_path / name), "MEDIAN": "3"})["OUTPUT"]
    assert support.read_raster(output)[:, 4, 10].tolist() == [10, 190, 77]
