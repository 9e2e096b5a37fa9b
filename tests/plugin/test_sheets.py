"""A folder of sheets, or a mosaic of them, is one image and is never copied."""

from unittest import mock

import pytest
import qgis.utils
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsRasterLayer
from qgis.PyQt.QtWidgets import QAction, QFileDialog

from plugin.desktop import Log, layers, refusal, run

pytestmark = pytest.mark.in_qgis


def cut_into_sheets(stripes, folder, **options):
    folder.mkdir()
    for left, top in ((0, 0), (60, 0), (0, 45), (60, 45)):
        sheet = str(folder / f"{left}-{top}.tif")
        assert gdal.Translate(sheet, stripes.image, srcWin=[left, top, 60, 45], **options)
    return folder


def add_sheets(folder):
    """Through the menu."""
    actions = qgis.utils.iface.mainWindow().findChildren(QAction)
    with mock.patch.object(QFileDialog, "getExistingDirectory", return_value=str(folder)):
        [action for action in actions if action.text() == "Add a Folder of Sheets…"][-1].trigger()


def test_sheets_are_read_in_place_as_a_folder_or_as_a_layer(stripes, tmp_path):
    folder = cut_into_sheets(stripes, tmp_path / "survey")
    add_sheets(folder)
    for image in (layers()["survey"], str(folder)):
        log = Log()
        results = run("maxlikelihood", stripes.by_polygons(INPUT=image), feedback=log)
        assert stripes.is_map(results["OUTPUT"])
        assert not any("temporary" in line for line in log.lines)


def test_a_mosaic_takes_the_crs_assigned_in_qgis_without_a_copy(stripes, tmp_path):
    add_sheets(cut_into_sheets(stripes, tmp_path / "survey", outputSRS="EPSG:32610"))
    layers()["survey"].setCrs(QgsCoordinateReferenceSystem("EPSG:32633"))
    log = Log()
    output = run("maxlikelihood", stripes.by_polygons(INPUT=layers()["survey"]), feedback=log)[
        "OUTPUT"
    ]
    assert stripes.is_map(output)
    assert QgsRasterLayer(output).crs().authid() == "EPSG:32633"
    assert not any("temporary" in line for line in log.lines)


def test_a_sheet_that_does_not_fit_is_named(stripes, tmp_path):
    folder = cut_into_sheets(stripes, tmp_path / "survey")
    assert gdal.Translate(str(folder / "grey.tif"), stripes.image, bandList=[1])
    add_sheets(folder)
    assert not layers()
    assert "grey.tif" in qgis.utils.iface.messageBar().currentItem().text()
    assert "grey.tif" in refusal("maxlikelihood", stripes.by_polygons(INPUT=str(folder)))
