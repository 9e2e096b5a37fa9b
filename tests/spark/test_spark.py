"""Runs scripts/landquilt-spark, and judges its folder by GDAL and the plain engine's map."""

import csv
import json
import os
import re
import signal
import subprocess
import time
from pathlib import Path

import numpy as np
import pytest
from engine.support import ROOT, TRANSFORM, read_raster, run, scene, write_raster
from osgeo import gdal

QUICK_JAVA = "-XX:TieredStopAtLevel=1"
TILED = ["TILED=YES", "COMPRESS=DEFLATE"]


def start(algorithm, *options, java_options=QUICK_JAVA, **flags):
    words = [ROOT / "scripts" / "landquilt-spark", algorithm, *options]
    words += [word for key, value in flags.items() for word in (f"--{key}", str(value))]
    environment = {**os.environ, "JAVA_OPTS": java_options, "SPARK_LOCAL_IP": "127.0.0.1"}
    environment.pop("SPARK_HOME", None)
    pipe = subprocess.PIPE
    return subprocess.Popen(words, stdout=pipe, stderr=pipe, encoding="utf-8", env=environment)


def finish(process, status=0):
    """The log of a job that must end with this status."""
    try:
        _, log = process.communicate(timeout=600)
    finally:
        process.kill()
    assert process.returncode == status, log
    return log


def train(algorithm, folder, image, training, switches=()):
    model = folder / "model.json"
    run(
        " ".join([algorithm, *switches]),
        java_options="-Xmx1g" if switches else QUICK_JAVA,
        input=write_raster(folder / "taught.tif", image[:, :120]),
        training_raster=write_raster(folder / "training.tif", training[:120], nodata=0),
        output=folder / "taught-map.tif",
        output_model=model,
    )
    return model


def noisy_scene(width, height):
    """An image so noisy that any change of margin or alignment shows in its map."""
    image, truth, _ = scene(width, height, bands=3)
    noise = np.random.default_rng(2).normal(0, 45, image.shape)
    rows, columns = np.indices(truth.shape)
    training = np.where((rows % 30 < 10) & (columns % 40 < 10), truth, 0).astype(np.uint8)
    blocks = (rows // 37 + columns // 53) % 2 * (rows >= 120)
    image = np.where(blocks, image[:, :, ::-1], image)
    return (image + noise).clip(1, 254).astype(np.uint8), training


def write_sheet(path, image, left, top, width, height, options=TILED):
    x, step, _, y, _, _ = TRANSFORM
    transform = (x + left * step, step, 0, y - top * step, 0, -step)
    part = image[:, top : top + height, left : left + width]
    return write_raster(path, part, transform=transform, options=options)


def write_damaged_sheets(folder, image, place):
    """One that cannot be opened, and one with a bad block so small that only a task finds it."""
    small_blocks = [*TILED, "BLOCKXSIZE=16", "BLOCKYSIZE=16"]
    garbled = write_sheet(folder / "garbled.tif", image, *place, small_blocks)
    stored = gdal.Open(str(garbled))
    block = int(stored.GetRasterBand(1).GetMetadataItem("BLOCK_OFFSET_12_12", "TIFF"))
    content = bytearray(garbled.read_bytes())
    content[block : block + 20] = bytes(20)
    garbled.write_bytes(content)
    (folder / "cut.tif").write_bytes(content[:60])


def plain_map(algorithm, folder, image, model, **flags):
    run(algorithm, input=image, model=model, output=folder / "plain.tif", **flags)
    return read_raster(folder / "plain.tif")


def test_a_cluster_outlives_a_killed_executor_and_damaged_sheets(cluster, tmp_path):
    image, training = noisy_scene(1500, 1300)
    model = train("classify", tmp_path, image, training)
    sheets = tmp_path / "sheets é"
    sheets.mkdir()
    places = {
        "north & west": (0, 0, 800, 610),
        "north-east": (700, 0, 800, 610),
        "south-west": (0, 610, 333, 690),
        "south-east": (900, 650, 600, 650),
    }
    for name, place in places.items():
        write_sheet(sheets / f"{name}.tif", image, *place)
    expected = plain_map("classify", tmp_path, sheets, model, java_options="-Xmx1g")
    write_damaged_sheets(sheets, image, (333, 610, 567, 690))
    maps = tmp_path / "maps"

    job = start(
        "classify", master=cluster.master, input=sheets, model=model, output=maps, chunk=512
    )
    victim = None
    while victim is None and job.poll() is None:
        time.sleep(0.05)
        victim = next((pid for pid, log in cluster.executors() if "Finished task" in log), None)
    assert victim, finish(job)
    os.kill(victim, signal.SIGKILL)
    log = finish(job, status=2)

    assert "Lost executor" in log
    assert log.index("sheet cut.tif") < log.index("Mapping 5 sheets") < log.index("sheet garbled")
    assert "cut.tif, garbled.tif. The others are finished." in log
    assert sorted(path.stem for path in maps.glob("*.tif")) == sorted(places)
    np.testing.assert_array_equal(read_raster(maps / "mosaic.vrt"), expected)
    for name, (left, top, width, height) in places.items():
        sheet = gdal.Open(str(maps / f"{name}.tif"))
        assert sheet.GetMetadataItem("LAYOUT", "IMAGE_STRUCTURE") == "COG"
        assert sheet.GetGeoTransform() == gdal.Open(str(sheets / f"{name}.tif")).GetGeoTransform()
        part = expected[top : top + height, left : left + width]
        np.testing.assert_array_equal(sheet.ReadAsArray(), part)
    assert_styled_like(maps, tmp_path / "plain.tif")
    with (maps / "areas.csv").open(encoding="utf-8-sig") as table:
        areas = [(int(row["pixels"]), float(row["hectares"])) for row in csv.DictReader(table)]
    assert areas == [(n, pytest.approx(n / 100)) for n in np.bincount(expected.ravel())[1:]]


def assert_styled_like(maps, plain_path):
    mosaic, plain = gdal.Open(str(maps / "mosaic.vrt")), gdal.Open(str(plain_path))
    assert mosaic.GetGeoTransform() == plain.GetGeoTransform()
    assert mosaic.GetSpatialRef().IsSame(plain.GetSpatialRef())
    bands = mosaic.GetRasterBand(1), plain.GetRasterBand(1)
    assert bands[0].GetCategoryNames() == bands[1].GetCategoryNames()
    assert bands[0].GetNoDataValue() == bands[1].GetNoDataValue()
    colours = [[band.GetColorTable().GetColorEntry(code) for code in (1, 2, 3)] for band in bands]
    assert colours[0] == colours[1]
    assert (maps / "mosaic.qml").read_text() == plain_path.with_suffix(".qml").read_text()


@pytest.mark.parametrize("algorithm", ["pyramid", "maxlikelihood"])
def test_one_file_in_a_store_without_rename_is_spread_over_tasks(algorithm, tmp_path):
    image, training = noisy_scene(1100, 700)
    model = train(algorithm, tmp_path, image, training)
    whole = write_raster(tmp_path / "whole.tif", image, options=TILED)
    libraries = ROOT / "spark" / "target" / "spark-home" / "jars"
    if not libraries.is_dir():
        finish(start("--help"))
    source = Path(__file__).with_name("ObjectStore.java")
    compiler = ["javac", f"-J{QUICK_JAVA}", "-proc:none", "-cp", libraries / "*", "-d", tmp_path]
    subprocess.run([*compiler, source], check=True)

    job = start(
        algorithm,
        *("--conf", "spark.hadoop.fs.store.impl=ObjectStore"),
        *("--conf", f"spark.driver.extraClassPath={tmp_path}"),
        master="local[2]",
        input=f"store://{whole}",
        model=f"store://{model}",
        output=f"store://{tmp_path}/maps",
        chunk=256,
    )
    log = finish(job)

    assert "1 sheet in 15 chunks" in log
    reads = [int(size) for size in re.findall(r"ranged read of whole.tif: (\d+)", log)]
    assert max(reads) < whole.stat().st_size / 8
    expected = plain_map(algorithm, tmp_path, whole, model)
    np.testing.assert_array_equal(read_raster(tmp_path / "maps" / "whole.tif"), expected)
    np.testing.assert_array_equal(read_raster(tmp_path / "maps" / "mosaic.vrt"), expected)


def test_a_model_with_the_pretrained_network_gives_the_plain_map(tmp_path):
    rows, columns = np.indices((40, 600))
    truth = 1 + columns // 50 % 2
    stripes = np.where(truth == 1, rows + columns, rows - columns) // 3 % 2
    noise = np.random.default_rng(1).normal(0, 30, truth.shape)
    image = (100 + 50 * stripes + noise).clip(1, 254).astype(np.uint8)[np.newaxis]
    training = np.where((abs(columns % 50 - 25) < 8) & (rows % 20 < 10), truth, 0).astype(np.uint8)
    model = train("classify", tmp_path, image, training, ["--pretrained"])
    assert json.loads(model.read_text())["parameters"]["pretrained"]
    whole = tmp_path / "taught.tif"

    finish(
        start(
            "classify",
            input=whole,
            model=model,
            output=tmp_path / "maps",
            chunk=256,
            java_options="",
        )
    )

    expected = read_raster(tmp_path / "taught-map.tif")
    np.testing.assert_array_equal(read_raster(tmp_path / "maps" / "mosaic.vrt"), expected)


def test_a_wrong_flag_is_refused_in_one_line(tmp_path):
    job = start("classify", input=tmp_path, model=tmp_path, output=tmp_path, chunk=100)

    assert finish(job, status=2).splitlines() == [
        "landquilt: --chunk is '100'. Give a multiple of 256, up to 32768."
    ]
