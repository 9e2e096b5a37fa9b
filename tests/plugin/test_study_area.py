"""Study areas, extents and masks as QGIS gives them."""

import numpy as np
import pytest
from engine.support import read_raster, write_raster
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsFeature,
    QgsGeometry,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)

from plugin.desktop import run
from plugin.scenes import box

pytestmark = pytest.mark.in_qgis


def test_an_unsaved_area_in_another_crs_a_mask_layer_and_an_extent(stripes, tmp_path):
    area = QgsVectorLayer("Polygon?crs=EPSG:4326", "area", "memory")
    square = QgsGeometry.fromWkt(box(50, 20, 40))
    utm = QgsCoordinateReferenceSystem("EPSG:32633")
    square.transform(QgsCoordinateTransform(utm, area.crs(), QgsProject.instance()))
    feature = QgsFeature()
    feature.setGeometry(square)
    area.dataProvider().addFeature(feature)
    clouds = np.zeros(stripes.map.shape, np.uint8)
    clouds[22:28, 60:70] = 1
    mask = QgsRasterLayer(str(write_raster(tmp_path / "clouds.tif", clouds)))

    arguments = stripes.by_polygons(STUDY_AREA=area, MASK=mask, MASK_VALUES="1", NODATA="none")
    expected = np.where(clouds, 0, stripes.map)
    output = run("maxlikelihood", arguments)["OUTPUT"]
    np.testing.assert_array_equal(read_raster(output), expected[20:60, 50:90])

    extent = "500600,501200,3999700,4000000 [EPSG:32633]"
    output = run("maxlikelihood", {**arguments, "EXTENT": extent})["OUTPUT"]
    np.testing.assert_array_equal(read_raster(output), expected[20:30, 60:90])
