"""Side files, other CRSs, palettes and virtual rasters mean what they mean to GDAL."""

import os
import shutil
import subprocess

import numpy as np
import pytest
from osgeo import gdal, osr

from engine.support import TRANSFORM, command, read_raster, refusal, run, scene, write_raster
from engine.test_raster_formats import as_gdal_reads, dumped, read_by_engine

TAB = """!table
!version 300
!charset WindowsLatin1

Definition Table
  File "scan.tif"
  Type "RASTER"
  (500000,4000000) (0,0) Label "Pt 1",
  (501200,4000000) (120,0) Label "Pt 2",
  (501200,3999100) (120,90) Label "Pt 3"
  CoordSys Earth Projection 8, 104, "m", 15, 0, 0.9996, 500000, 0
  Units "m"
"""


def utm():
    system = osr.SpatialReference()
    system.ImportFromEPSG(32633)
    return system


def esri_wkt():
    return utm().ExportToWkt(["FORMAT=WKT1_ESRI"])


def esri_sidecar():
    return (
        '<PAMDataset><Metadata domain="xml:ESRI" format="xml"><GeodataXform><SpatialReference>'
        f"<WKT>{esri_wkt()}</WKT></SpatialReference></GeodataXform></Metadata></PAMDataset>"
    )


def unplaced_scan(folder, side_files):
    for name, text in side_files.items():
        (folder / name).write_text(text)
    return write_raster(folder / "scan.tif", scene(bands=1)[0], transform=None, crs=None)


WORLD_FILE = "10\n0\n0\n-10\n500005\n3999995\n"


@pytest.mark.parametrize("kind", ["mapinfo", "arcgis", "capitals", "empty"])
def test_side_files_place_the_output(tmp_path, kind):
    scan = unplaced_scan(tmp_path, {})
    if kind == "mapinfo":
        (tmp_path / "scan.tab").write_text(TAB)
    elif kind == "capitals":
        (tmp_path / "Scan.Tab").write_text(TAB)
    elif kind == "arcgis":
        (tmp_path / "scan.tfw").write_text(WORLD_FILE)
        (tmp_path / "scan.tif.aux.xml").write_text(esri_sidecar())
    else:
        write_raster(scan, scene(bands=1)[0])
        (tmp_path / "scan.tif.aux.xml").touch()
    results = run("smooth", input=scan, output=tmp_path / "out.tif")
    output = gdal.Open(str(tmp_path / "out.tif"))
    np.testing.assert_allclose(output.GetGeoTransform(), TRANSFORM, atol=1e-6)
    assert output.GetSpatialRef().ExportToProj4() == utm().ExportToProj4()
    assert "Warning" not in results["log"]


@pytest.mark.parametrize("name", ["scan.tab", "scan.prj", "scan.tif.aux.xml"])
def test_a_side_file_that_is_not_read_is_named(tmp_path, name):
    texts = {"scan.tab": TAB, "scan.prj": esri_wkt(), "scan.tif.aux.xml": esri_sidecar()[:90]}
    scan = unplaced_scan(tmp_path, {name: texts[name]})
    tools = tmp_path / "tools"
    tools.mkdir()
    for program in ("java", "dirname"):
        (tools / program).symlink_to(shutil.which(program))
    without_gdal = {**os.environ, "PATH": str(tools), "JAVA_OPTS": "-XX:TieredStopAtLevel=1"}
    words = command("smooth", input=scan, output=tmp_path / "out.tif")
    log = subprocess.run(words, env=without_gdal, capture_output=True, text=True, check=True).stderr
    assert any(line.startswith("Warning") and name in line for line in log.splitlines())


def test_rasters_and_an_extent_in_other_crss_are_reprojected(tmp_path):
    values, truth, training = scene(bands=2)
    image = write_raster(tmp_path / "image.tif", values[0])
    clear = np.ones_like(truth)
    clear[50:70, 40:80] = 0
    warped, back = {}, {}
    for name, band, crs in [
        ("extra", values[1], "EPSG:4326"),
        ("mask", clear, "EPSG:3035"),
        ("training", training, "EPSG:32634"),
    ]:
        source = write_raster(tmp_path / f"{name}-utm.tif", band, nodata=0)
        warped[name] = tmp_path / f"{name}.tif"
        gdal.Warp(str(warped[name]), str(source), dstSRS=crs)
        back[name] = write_raster(tmp_path / f"{name}-back.tif", np.zeros_like(band), nodata=0)
        gdal.Warp(gdal.Open(str(back[name]), gdal.GA_Update), str(warped[name]), errorThreshold=0)
    maps = []
    for files in (warped, back):
        output = tmp_path / f"map{len(maps)}.tif"
        rasters = {"extra": files["extra"], "mask": files["mask"]}
        run(
            "maxlikelihood",
            input=image,
            training_raster=files["training"],
            output=output,
            **rasters,
        )
        maps.append(read_raster(output))
    assert (maps[0] == maps[1]).mean() > 0.999
    assert (maps[0][52:68, 42:78] == 0).all()
    assert (maps[0] == truth).mean() > 0.5

    # The central meridian is the image's left edge, and the rectangle reaches far beyond it.
    degrees = osr.CoordinateTransformation(utm(), utm().CloneGeogCS())
    latitude, longitude, _ = degrees.TransformPoint(500400, 3999700)
    extent = f"-170,{longitude},{latitude},89 [EPSG:4326]"
    run("smooth", input=image, extent=extent, output=tmp_path / "cut.tif")
    assert read_raster(tmp_path / "cut.tif").shape == (30, 40)


def test_a_palette_gives_its_colours(tmp_path):
    indexes = scene(bands=1)[0][0]
    random = np.random.default_rng(1)
    expected = {}
    for name, bands in (("colour", 3), ("grey", 1)):
        colours = random.integers(0, 256, (256, bands))
        table = gdal.ColorTable()
        for index, colour in enumerate(np.broadcast_to(colours, (256, 3)).tolist()):
            table.SetColorEntry(index, tuple(colour))
        path = write_raster(tmp_path / f"{name}.tif", indexes)
        dataset = gdal.Open(str(path), gdal.GA_Update)
        dataset.GetRasterBand(1).SetColorTable(table)
        del dataset
        picture, virtual = path.with_suffix(".png"), path.with_suffix(".vrt")
        gdal.Translate(str(picture), str(path))
        gdal.BuildVRT(str(virtual), [str(path)]).FlushCache()
        expected |= dict.fromkeys([path, picture, virtual], np.moveaxis(colours[indexes], 2, 0))
    read_by_engine(expected)
    for path, values in expected.items():
        np.testing.assert_array_equal(dumped(path, values.shape), values)


def cut_sheets(folder):
    folder.mkdir()
    image = write_raster(folder.parent / "image.tif", scene(bands=3)[0].astype(np.uint16))
    windows = [(0, 0, 70, 50), (60, 0, 60, 50), (0, 50, 70, 40)]
    sheets = [str(folder / f"{number}.tif") for number in range(len(windows))]
    for sheet, window in zip(sheets, windows):
        gdal.Translate(sheet, str(image), srcWin=window)
    return sheets


def test_virtual_mosaics_are_read_in_place_and_others_through_gdal(tmp_path):
    sheets = cut_sheets(tmp_path / "sheets")
    in_place = {
        "plain": {"VRTNodata": 0},
        "bands": {"VRTNodata": 0, "bandList": [3, 1]},
        "cropped": {"VRTNodata": 0, "outputBounds": (500200, 3999300, 501000, 3999900)},
        "no-data": {"srcNodata": 120},
    }
    through_gdal = {
        "coarse": {"VRTNodata": 0, "resolution": "user", "xRes": 25, "yRes": 25},
        "stacked": {"VRTNodata": 0, "separate": True, "bandList": [1]},
    }
    for kinds, environment in ((in_place, {"PATH": ""}), (through_gdal, None)):
        files = [tmp_path / f"{name}.vrt" for name in kinds]
        for path, options in zip(files, kinds.values()):
            gdal.BuildVRT(str(path), sheets, **options).FlushCache()
        read_by_engine(files, environment=environment)
        for path in files:
            expected = as_gdal_reads(path)
            read = dumped(path, expected.shape)
            np.testing.assert_array_equal(read, expected, err_msg=path.name)


def test_a_sheet_in_another_crs_is_named(tmp_path):
    sheets = cut_sheets(tmp_path / "sheets")
    gdal.Warp(str(tmp_path / "sheets" / "stray.tif"), sheets[0], dstSRS="EPSG:32634")
    message = refusal("smooth", input=tmp_path / "sheets", output=tmp_path / "out.tif")
    assert "'stray.tif' has another CRS" in message
    assert "gdalwarp" in message
