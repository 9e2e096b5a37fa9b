"""loadscene and composite, judged by NumPy on products that the tests write."""

import shutil
import tarfile
import warnings

import numpy as np
import pytest
from osgeo import gdal

from engine import products
from engine.products import MSI, NORTH, OLI, WEST
from engine.support import read_raster, refusal, run, write_raster

CLEAR = 21824
SIX_BANDS = ["B02", "B03", "B04", "B08", "B11", "B12"]


def names(path):
    dataset = gdal.Open(str(path))
    return [dataset.GetRasterBand(n + 1).GetDescription() for n in range(dataset.RasterCount)]


def assert_holds(path, expected):
    np.testing.assert_allclose(read_raster(path), expected, atol=2e-6)


def enlarged(values, factor):
    return np.repeat(np.repeat(values, factor, -1), factor, -2)


def landsat_numbers(seed=1):
    """Stored values with a corner of fill, and quality flags with each of the 16 bits in a row."""
    numbers = np.random.default_rng(seed).integers(8000, 30000, (7, 24, 30))
    numbers[:, 20:, :3] = 0
    quality = np.full((24, 30), CLEAR)
    quality[:16, 10:20] = (1 << np.arange(16))[:, np.newaxis]
    hidden = (quality & 31 != 0) | (numbers[0] == 0)
    return numbers, quality, np.where(hidden, np.nan, 1)


def sentinel_numbers(bands):
    random = np.random.default_rng(2)
    return {band: random.integers(1100, 6000, (720 // MSI[band][1],) * 2) for band in bands}


def at_ten_metres(numbers):
    return np.array([enlarged(values, MSI[band][1] // 10) for band, values in numbers.items()])


def scene_classes():
    classes = np.full((36, 36), 4)
    classes[:12, 5:9] = np.arange(12)[:, np.newaxis]
    return classes, np.where(np.isin(classes, [0, 1, 3, 8, 9, 10]), np.nan, 1)


def test_a_landsat_tar_becomes_masked_reflectance_that_tasseledcap_knows(tmp_path):
    numbers, quality, visible = landsat_numbers()
    products.landsat(tmp_path / "scene", numbers, quality)
    with tarfile.open(tmp_path / "scene.tar", "w") as archive:
        archive.add(tmp_path / "scene", "a folder with a long name " * 5)
    scene = tmp_path / "scene.tif"
    result = run("loadscene", input=tmp_path / "scene.tar", output=scene)
    reflectance = (numbers * 2.75e-5 - 0.2) * visible
    assert_holds(scene, reflectance)
    assert names(scene) == OLI
    assert result["CLOUD_SHARE"] == pytest.approx(50 / (720 - 12))
    assert 'redBand="4" greenBand="3" blueBand="2"' in scene.with_suffix(".qml").read_text()

    result = run("tasseledcap", input=scene, output=tmp_path / "axes.tif")
    assert "Warning" not in result["log"]
    brightness = [0.3690, 0.4271, 0.4689, 0.5073, 0.3824, 0.2406]
    np.testing.assert_allclose(
        read_raster(tmp_path / "axes.tif")[0],
        np.tensordot(brightness, reflectance[1:], 1),
        atol=1e-5,
    )


def test_landsat_level_1_keeps_clouds_on_request_but_never_fill(tmp_path):
    numbers, quality, _ = landsat_numbers()
    metadata = products.landsat(tmp_path, numbers, quality, level="L1TP")
    scene = tmp_path / "scene.tif"
    run("loadscene", input=metadata, keep_clouds="true", band_names="NIR, red", output=scene)
    expected = np.where(numbers == 0, np.nan, (numbers * 2e-5 - 0.1) / 0.5)
    assert_holds(scene, expected[[4, 3]])


def test_a_zipped_safe_is_read_at_its_finest_and_only_inside_the_extent(tmp_path):
    numbers = sentinel_numbers(["B04", "B11"])
    classes, visible = scene_classes()
    top = products.safe(tmp_path / "download", numbers, classes)
    archive = shutil.make_archive(tmp_path / "product", "zip", top.parent)
    extent = f"{WEST + 70},{WEST + 400},{NORTH - 330},{NORTH - 30}"
    scene = tmp_path / "scene.tif"
    run("loadscene", input=archive, extent=extent, output=scene)
    expected = (at_ten_metres(numbers) - 1000) / 10000 * enlarged(visible, 2)
    assert_holds(scene, expected[:, 3:33, 7:40])
    assert gdal.Open(str(scene)).GetGeoTransform() == (WEST + 70, 10, 0, NORTH - 30, 0, -10)
    assert not list(tmp_path.glob(".*"))


def test_level_1c_hides_cloud_and_cirrus_but_not_snow(tmp_path):
    numbers = sentinel_numbers(["B01"])
    flags = np.zeros((3, 12, 12))
    flags[0, 1], flags[1, 3], flags[2, 5] = 1, 1, 1
    top = products.safe(tmp_path, numbers, flags, level="1C")
    run("loadscene", input=top, output=tmp_path / "scene.tif")
    expected = np.where(flags[0] + flags[1], np.nan, (numbers["B01"] - 1000) / 10000)
    assert_holds(tmp_path / "scene.tif", expected)

    flag_file = next(top.rglob("MSK_CLASSI_B00.jp2"))
    corners = [(0, 0), (120, 0), (120, 180), (0, 180), (0, 0)]
    ring = " ".join(f"{WEST + x} {NORTH - y}" for x, y in corners)
    outlines = f"<Mask><Polygon><posList>{ring}</posList></Polygon></Mask>"
    flag_file.rename(flag_file.with_name("MSK_CLOUDS_B00.gml")).write_text(outlines)
    run("loadscene", input=top, output=tmp_path / "scene.tif")
    hidden = np.isnan(read_raster(tmp_path / "scene.tif"))
    assert hidden.sum() == hidden[:3, :2].sum() == 6


def test_cogs_are_averaged_to_a_resolution_and_scaled_only_once(tmp_path):
    numbers = sentinel_numbers(SIX_BANDS)
    classes, visible = scene_classes()
    products.cogs(tmp_path / "cogs", numbers, classes, offset=-0.1)
    tagged = gdal.Open(str(tmp_path / "cogs/B04.tif"), gdal.GA_Update)
    tagged.GetRasterBand(1).SetScale(0.0001)
    tagged.GetRasterBand(1).SetOffset(-0.1)
    del tagged
    run("loadscene", input=tmp_path / "cogs", resolution=60, output=tmp_path / "scene.tif")
    fine = (at_ten_metres(numbers) / 10000 - 0.1) * enlarged(visible, 2)
    assert_holds(tmp_path / "scene.tif", fine.reshape(6, 12, 6, 12, 6).mean((2, 4)))


def test_faulty_downloads_are_named(tmp_path):
    item = products.cogs(tmp_path, {"B04": np.full((72, 72), 300)}, np.full((36, 36), 9), -0.1)
    flags = {"input": item, "output": tmp_path / "scene.tif"}
    assert "hides all" in refusal("loadscene", **flags)
    assert not flags["output"].exists()
    (tmp_path / "SCL.tif").unlink()
    log = run("loadscene", **flags)["log"]
    assert "lacks its SCL file" in log
    assert "well below zero" in log
    (tmp_path / "B04.tif").write_text("<html>Please sign in</html>")
    assert "B04.tif' is neither a GeoTIFF nor JPEG 2000" in refusal("loadscene", **flags)


def nan_median(dates):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RuntimeWarning)
        return np.nanmedian(dates, axis=0)


def test_a_composite_is_the_median_of_the_dates_with_data(tmp_path):
    random = np.random.default_rng(3)
    dates = random.uniform(0, 1, (4, 2, 20, 300)).astype(np.float32)
    dates = np.where(random.random((4, 1, 20, 300)) < 0.4, np.float32("nan"), dates)
    paths = [write_raster(tmp_path / f"{n}.tif", date, np.nan) for n, date in enumerate(dates)]
    write_raster(paths[3], dates[3, :, :, 50:], np.nan, (WEST + 500, 10, 0, NORTH, 0, -10))
    dates[3, :, :, :50] = np.nan
    outputs = {"output": tmp_path / "median.tif", "clear_dates": tmp_path / "count.tif"}
    run("composite", input=paths[0], dates=paths[1:], **outputs)
    assert_holds(outputs["output"], nan_median(dates))
    assert_holds(outputs["clear_dates"], np.isfinite(dates[:, 0]).sum(0))

    write_raster(paths[1], dates[1] * 10000, np.nan)
    assert "units seem to differ" in refusal("composite", input=paths[0], dates=paths[1], **outputs)
    write_raster(paths[1], dates[1, :1], np.nan)
    assert "same bands" in refusal("composite", input=paths[0], dates=paths[1], **outputs)


def test_a_composite_matches_bands_by_name_and_takes_products(tmp_path):
    first, quality, visible = landsat_numbers(1)
    second = landsat_numbers(2)[0]
    scene, median = tmp_path / "june.tif", tmp_path / "median.tif"
    june = products.landsat(tmp_path / "june", first, quality)
    products.landsat(tmp_path / "july", second, np.full_like(quality, CLEAR), date="2021-07-03")
    run("loadscene", input=june, band_names="nir,red", output=scene)
    run("composite", input=scene, dates=tmp_path / "july", output=median)
    dates = [first * visible, np.where(second == 0, np.nan, second)]
    assert_holds(median, nan_median(dates)[[4, 3]] * 2.75e-5 - 0.2)
    assert names(median) == ["nir", "red"]
    assert gdal.Open(str(median)).GetMetadataItem("LANDQUILT_DATE") == "2021-06-01,2021-07-03"
