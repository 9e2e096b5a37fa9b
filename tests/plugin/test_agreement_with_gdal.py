"""In QGIS, a raster is placed, projected and masked as GDAL reads it, whatever the engine would."""

from unittest import mock

import numpy as np
import pytest
from engine import support
from osgeo import gdal, osr
from qgis.core import QgsRasterLayer, QgsVectorLayer

from plugin.desktop import Log, run

pytestmark = pytest.mark.in_qgis

CLASSES = np.repeat(np.arange(1, 5, dtype=np.uint8), 100).reshape(20, 20)
TAB = """!table
!version 300
Definition Table
  File "image.tif"
  Type "RASTER"
  (500000,4000000) (0,0) Label "1",
  (500200,4000000) (20,0) Label "2",
  (500000,3999800) (0,20) Label "3"
  CoordSys Earth Projection 8, 104, "m", 15, 0, 0.9996, 500000, 0
"""
ESRI = """<PAMDataset><Metadata domain="xml:ESRI" format="xml">
<GeodataXform xsi:type="typens:IdentityXform" xmlns:xsi="x" xmlns:typens="t">
<SpatialReference><WKT>{}</WKT></SpatialReference></GeodataXform></Metadata></PAMDataset>"""
WORLD = "10\n0\n0\n-10\n500005\n3999995\n"


def system(code):
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(code)
    return crs


def bare_image(folder, side_files):
    image = gdal.GetDriverByName("GTiff").Create(str(folder / "image.tif"), 20, 20)
    image.GetRasterBand(1).WriteArray(CLASSES)
    del image
    for name, text in side_files.items():
        (folder / name).write_text(text)
    return str(folder / "image.tif")


def smoothed(image):
    """The output, and whether the image was copied on its way."""
    log = Log()
    output = run("smooth", {"INPUT": image}, feedback=log)["OUTPUT"]
    return gdal.Open(output), any("temporary" in line for line in log.lines)


@pytest.mark.parametrize(
    "side_files",
    [
        {"image.tab": TAB},
        {"image.tfw": WORLD, "image.tif.aux.xml": ESRI.format(system(32633).ExportToWkt())},
        {"image.TfW": WORLD, "image.tif.aux.xml": ""},
    ],
    ids=["MapInfo", "ArcGIS", "empty"],
)
def test_side_files(tmp_path, side_files):
    image = bare_image(tmp_path, side_files)
    output, _ = smoothed(image)
    assert output.GetGeoTransform() == pytest.approx(support.TRANSFORM)
    assert QgsRasterLayer(output.GetDescription()).crs() == QgsRasterLayer(image).crs()


def test_no_data_in_an_erdas_side_file(tmp_path):
    image = bare_image(tmp_path, {"image.tfw": WORLD})
    options = ["AUX=YES", "DEPENDENT_FILE=image.tif"]
    side = gdal.GetDriverByName("HFA").Create(str(tmp_path / "image.aux"), 20, 20, options=options)
    side.GetRasterBand(1).SetNoDataValue(2)
    del side
    output, _ = smoothed(image)
    assert np.array_equal(output.GetRasterBand(1).GetMaskBand().ReadAsArray() == 0, CLASSES == 2)


@pytest.mark.parametrize("code", [32633, 4326, 2264, 27572])
def test_an_ordinary_geotiff_is_not_copied(tmp_path, code):
    placement = (15, 1e-3, 0, 45, 0, -1e-3) if code == 4326 else (6e5, 10, 0, 2e6, 0, -10)
    image = gdal.Open(bare_image(tmp_path, {}), gdal.GA_Update)
    image.SetGeoTransform(placement)
    image.SetSpatialRef(system(code))
    del image
    assert not smoothed(str(tmp_path / "image.tif"))[1]


@pytest.mark.parametrize("code", [6201, 6268, 24372, 6933])
def test_polygons_have_a_rare_crs_and_true_hectares(tmp_path, code):
    image = support.write_raster(tmp_path / "map.tif", CLASSES, crs=f"EPSG:{code}")
    regions = run("vectorize", {"INPUT": str(image), "REGIONS": "TEMPORARY_OUTPUT"})["REGIONS"]
    layer = QgsVectorLayer(regions)
    assert layer.crs().authid() == f"EPSG:{code}"
    hectares = 4 * system(code).GetLinearUnits() ** 2
    assert sum(f["area_ha"] for f in layer.getFeatures()) == pytest.approx(hectares, rel=0.1)


def test_any_other_misreading_is_mended_by_a_copy(stripes):
    from landquilt.handover import agreement

    reading = agreement._reading
    assert not smoothed(stripes.image)[1]
    for fault in (
        {"TRANSFORM": "500005,10,0,4000000,0,-10"},
        {"NO_DATA": "7"},
        {"CRS": ""},
        {"CRS": system(32633).ExportToWkt().replace('"metre",1', '"foot",0.3048')},
    ):
        with mock.patch.object(agreement, "_reading", lambda d, f=fault: {**reading(d), **f}):
            output, copied = smoothed(stripes.image)
        assert copied, fault
        assert output.GetSpatialRef().IsSame(system(32633))
