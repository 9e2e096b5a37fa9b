"""A run over many sheets that is killed leaves nothing that looks whole, and goes on later."""

import os
import subprocess
import time

import numpy as np

from engine.support import TRANSFORM, command, read_raster, run, scene, write_raster

SHEETS = 16


def write_sheets(folder):
    folder.mkdir()
    values, _, training = scene(width=512, height=256, bands=2)
    for number in range(SHEETS):
        place = (TRANSFORM[0] + number * 5120, *TRANSFORM[1:])
        write_raster(folder / f"{number:02}.tif", values, transform=place)
    return write_raster(folder.parent / "training.tif", training)


def kill_when(words, has_begun):
    slowly = {**os.environ, "JAVA_OPTS": "-XX:TieredStopAtLevel=1"}
    with subprocess.Popen(words, env=slowly, stderr=subprocess.DEVNULL) as process:
        while not has_begun():
            assert process.poll() is None, "the run ended before it could be killed"
            time.sleep(0.002)
        process.kill()


def test_a_mosaic_resumes(tmp_path):
    training = write_sheets(tmp_path / "sheets")
    maps = tmp_path / "maps"
    maps.mkdir()
    flags = {"input": tmp_path / "sheets", "training_raster": training, "threads": 1}
    checkpoints = maps / ".map.tif.resume"
    words = command("maxlikelihood", output=maps / "map.tif", **flags)
    kill_when(words, lambda: checkpoints.exists() and checkpoints.stat().st_size > 20_000)
    assert all(entry.name.startswith(".") for entry in maps.iterdir())

    assert "Resuming" in run("maxlikelihood", output=maps / "map.tif", **flags)["log"]
    assert not any(entry.name.startswith(".") for entry in maps.iterdir())
    sheets = np.hsplit(read_raster(maps / "map.tif"), SHEETS)
    assert (sheets[-1] > 0).all()
    assert all(np.array_equal(sheet, sheets[-1]) for sheet in sheets)


def test_a_batch_repeats_the_sheet_that_it_had_begun(tmp_path):
    write_sheets(tmp_path / "sheets")
    maps = tmp_path / "maps"
    flags = {"input": tmp_path / "sheets", "output": maps, "gauss": 0.5, "bands": 1}
    kill_when(command("batch smooth", **flags), (maps / "02.tif").exists)
    # As if the kill had come between this sheet's raster and its style.
    (maps / ".01.tif.begun").touch()
    (maps / "01.qml").unlink()

    results = run("batch smooth", **flags)
    assert str(tmp_path / "sheets" / "00.tif") in results["skipped"]
    assert len(list(maps.glob("*.qml"))) == len(list(maps.glob("*.tif"))) == SHEETS
    assert not list(maps.glob(".*"))
