"""Any raster that QGIS opens gives the same map as a plain GeoTIFF."""

import shutil
from pathlib import Path

import numpy as np
import pytest
from engine import support
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingUtils,
    QgsRasterLayer,
    QgsRasterRange,
)

from plugin.desktop import Log, add, layers, legend, refusal, run

pytestmark = pytest.mark.in_qgis

FORMATS = {
    "image.vrt": "-of VRT",
    "image.jp2": "-of JP2OpenJPEG -co REVERSIBLE=YES -co QUALITY=100",
    "image.bil": "-of ENVI",
    "image.img": "-of HFA",
    "lerc.tif": "-co COMPRESS=LERC",
    "lzma.tif": "-co COMPRESS=LZMA",
}


def classify(stripes, image, **changes):
    return run("maxlikelihood", stripes.by_raster(INPUT=image, **changes))["OUTPUT"]


@pytest.mark.parametrize("name", FORMATS)
def test_other_formats_go_through_a_copy_that_is_removed(stripes, tmp_path, name):
    assert gdal.Translate(str(tmp_path / name), stripes.image, options=FORMATS[name])
    output = classify(stripes, str(tmp_path / name))
    assert stripes.is_map(output)
    assert gdal.Open(output).GetGeoTransform() == support.TRANSFORM
    assert QgsRasterLayer(output).crs().authid() == "EPSG:32633"
    assert not list(Path(QgsProcessingUtils.tempFolder()).glob("tmp*"))


def test_a_plain_geotiff_is_not_copied_but_a_zipped_one_is(stripes, tmp_path):
    archive = shutil.make_archive(
        tmp_path / "scene", "zip", Path(stripes.image).parent, "image.tif"
    )
    zipped = add(QgsRasterLayer(f"/vsizip/{archive}/image.tif"))
    for image, copies in ((stripes.image, 0), (zipped, 1)):
        log = Log()
        assert stripes.is_map(
            run("maxlikelihood", stripes.by_raster(INPUT=image), feedback=log)["OUTPUT"]
        )
        assert sum("temporary GeoTIFF" in line for line in log.lines) == copies


def test_a_virtual_raster_of_qgis_is_exported(stripes, tmp_path):
    first = support.write_raster(tmp_path / "first.tif", stripes.pixels[0] - 1)
    rest = support.write_raster(tmp_path / "rest.tif", stripes.pixels[1:])
    uri = (
        "?crs=EPSG:32633&extent=500000,3999100,501200,4000000&width=120&height=90"
        f'&formula="a@1"%2B1&a:uri={first}&a:provider=gdal'
    )
    virtual = add(QgsRasterLayer(uri, "calculated", "virtualraster"))
    assert stripes.is_map(classify(stripes, virtual, EXTRA=[str(rest)]))


def test_bands_with_their_own_types_and_no_data(stripes, tmp_path):
    first = stripes.pixels[0].astype(np.float32)
    first[15, 0] = -3.4e38
    last = stripes.pixels[3].astype(np.int16)
    last[15, 1] = -32768
    bands = zip((first, *stripes.pixels[1:3], last), (-3.4e38, None, 0, -32768))
    files = [
        str(support.write_raster(tmp_path / f"{i}.tif", *band)) for i, band in enumerate(bands)
    ]
    assert gdal.BuildVRT(str(tmp_path / "stack.vrt"), files, separate=True)
    expected = stripes.map.copy()
    expected[15, :2] = 0
    assert np.array_equal(
        support.read_raster(classify(stripes, str(tmp_path / "stack.vrt"))), expected
    )


def test_no_data_as_set_in_the_layer_properties(stripes, tmp_path):
    pixels = stripes.pixels.astype(np.uint16)
    pixels[0, 15, :3] = 1000, 1001, 2000
    layer = add(QgsRasterLayer(str(support.write_raster(tmp_path / "a.tif", pixels, nodata=2000))))

    def missing():
        return np.argwhere(support.read_raster(classify(stripes, layer)) == 0).tolist()

    layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(999, 1001)])
    assert missing() == [[15, 0], [15, 1], [15, 2]]
    for band in range(1, 5):
        layer.dataProvider().setUseSourceNoDataValue(band, False)
        layer.dataProvider().setUserNoDataValue(band, [QgsRasterRange(1001, 1001)])
    assert missing() == [[15, 1]]


def test_a_crs_assigned_in_qgis(stripes, tmp_path):
    image = support.write_raster(tmp_path / "wrong.tif", stripes.pixels, crs="EPSG:32610")
    layer = add(QgsRasterLayer(str(image)))
    layer.setCrs(QgsCoordinateReferenceSystem("EPSG:32633"))
    output = classify(stripes, layer)
    assert stripes.is_map(output)
    assert QgsRasterLayer(output).crs().authid() == "EPSG:32633"


@pytest.mark.parametrize("names_in", ["categories", "attribute table"])
def test_a_copy_keeps_class_names_and_colours(stripes, tmp_path, names_in):
    labels = gdal.Translate(str(tmp_path / "labels.img"), stripes.labels)
    band = labels.GetRasterBand(1)
    names = ["", "Pine", "Oak", "Lake"]
    if names_in == "categories":
        band.SetCategoryNames(names)
    else:
        table = gdal.RasterAttributeTable()
        table.CreateColumn("Class_Names", gdal.GFT_String, gdal.GFU_Name)
        table.SetLinearBinning(0, 1)
        for code, name in enumerate(names):
            table.SetValueAsString(code, 0, name)
        band.SetDefaultRAT(table)
    colours = gdal.ColorTable()
    for code in range(4):
        colours.SetColorEntry(code, (16 * code, 0, 255))
    band.SetColorTable(colours)
    del band, labels
    run("maxlikelihood", stripes.by_raster(TRAINING_RASTER=str(tmp_path / "labels.img")), load=True)
    assert legend(layers()["Land cover"]) == {
        "Pine": "#1000ff",
        "Oak": "#2000ff",
        "Lake": "#3000ff",
    }


def test_faults_name_the_users_file_and_not_its_copy(stripes, tmp_path):
    one_class = support.write_raster(tmp_path / "one.tif", np.ones((90, 120), np.uint8))
    labels = str(tmp_path / "one.vrt")
    assert gdal.Translate(labels, str(one_class))
    assert f"'{labels}'" in refusal("maxlikelihood", stripes.by_raster(TRAINING_RASTER=labels))
    one_class.write_bytes(one_class.read_bytes()[:2000])
    message = refusal("maxlikelihood", stripes.by_raster(INPUT=labels))
    assert f"'{labels}' could not be copied" in message


def test_an_extra_raster_that_is_missing_is_not_skipped(stripes, tmp_path):
    extra = [stripes.image, str(tmp_path / "absent.tif")]
    assert "absent.tif" in refusal("maxlikelihood", stripes.by_raster(EXTRA=extra))


def test_an_output_never_replaces_a_copied_input(stripes, tmp_path):
    image = tmp_path / "lerc.tif"
    assert gdal.Translate(str(image), stripes.image, options=FORMATS["lerc.tif"])
    message = refusal("maxlikelihood", stripes.by_raster(INPUT=str(image), OUTPUT=str(image)))
    assert '"Land cover" (OUTPUT) and "Image" (INPUT) are the same file' in message
    assert np.array_equal(support.read_raster(image), stripes.pixels)
