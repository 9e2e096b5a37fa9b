"""Overviews, the cloud-optimised layout and attribute tables, as GDAL sees them."""

import numpy as np
import pytest
from osgeo import gdal
from osgeo_utils.samples.validate_cloud_optimized_geotiff import validate

from .support import read_raster, run, write_raster


def assert_cloud_optimised(path):
    warnings, errors, _ = validate(str(path), full_check=True)
    assert (warnings, errors) == ([], [])
    dataset = gdal.Open(str(path))
    assert dataset.GetMetadataItem("LAYOUT", "IMAGE_STRUCTURE") == "COG"
    # Newer validators also want each band's blocks after those of the band before.
    offsets = [
        int(dataset.GetRasterBand(band).GetMetadataItem(f"BLOCK_OFFSET_0_{row}", "TIFF"))
        for band in range(1, dataset.RasterCount + 1)
        for row in (0, 1)
    ]
    assert offsets == sorted(offsets)


def levels(path, band=1):
    dataset = gdal.Open(str(path))
    full = dataset.GetRasterBand(band)
    overviews = [full.GetOverview(i) for i in range(full.GetOverviewCount())]
    return [each.ReadAsArray() for each in [full, *overviews]]


def fours(values):
    """The four pixels under each pixel of an overview, in reading order along the first axis."""
    even = np.pad(values, [(0, side % 2) for side in values.shape], mode="edge")
    return np.stack([even[row::2, column::2] for row in (0, 1) for column in (0, 1)])


def regroup(folder, codes, table):
    (folder / "groups.csv").write_text(table, encoding="utf-8")
    raster = write_raster(folder / "in.tif", codes, 0)
    run("regroup", input=raster, table=folder / "groups.csv", output=folder / "map.tif")
    return folder / "map.tif"


@pytest.mark.parametrize("highest", [200, 60_000, 70_000])
def test_a_large_map_has_overviews_by_mode(tmp_path, highest):
    codes = np.random.default_rng(1).choice(np.int32([0, 1, 9, highest]), (515, 1283))

    path = regroup(tmp_path, codes, "from,to\n1,1\n")

    assert_cloud_optimised(path)
    pyramid = levels(path)
    assert [each.shape for each in pyramid] == [(515, 1283), (258, 642), (129, 321), (65, 161)]
    assert np.array_equal(pyramid[0], codes)
    for fine, coarse in zip(pyramid, pyramid[1:]):
        four = fours(fine)
        votes = (four[:, None] == four).sum(axis=1) * (four != 0)
        assert np.array_equal(coarse, np.take_along_axis(four, votes.argmax(axis=0)[None], 0)[0])


@pytest.mark.filterwarnings("ignore:Mean of empty slice")
def test_large_bands_of_values_have_overviews_by_mean(tmp_path):
    image = np.random.default_rng(2).integers(1, 255, (3, 601, 777), np.uint8)
    image[:, 101:300, 33:290] = 0
    output = tmp_path / "axes.tif"

    run("components", input=write_raster(tmp_path / "image.tif", image, 0), output=output)

    assert_cloud_optimised(output)
    for band in (1, 3):
        pyramid = levels(output, band)
        assert len(pyramid) == 3
        for fine, coarse in zip(pyramid, pyramid[1:]):
            np.testing.assert_allclose(coarse, np.nanmean(fours(fine), axis=0), atol=1e-4)


def test_names_and_colours_are_in_an_attribute_table(tmp_path):
    table = "from,to,name,colour\n1,-5,<Forêt> & co,#102030\n2,70000,Water,#0000ff\n"

    path = regroup(tmp_path, np.uint8([[1, 2]]), table)

    dataset = gdal.Open(str(path))
    rat = dataset.GetRasterBand(1).GetDefaultRAT()
    usages = (gdal.GFU_MinMax, gdal.GFU_Name, gdal.GFU_Red, gdal.GFU_Green, gdal.GFU_Blue)
    rows = [
        [rat.GetValueAsString(row, rat.GetColOfUsage(usage)) for usage in usages]
        for row in range(rat.GetRowCount())
    ]
    assert rows == [["-5", "<Forêt> & co", "16", "32", "48"], ["70000", "Water", "0", "0", "255"]]
    assert read_raster(path).tolist() == [[-5, 70000]]
