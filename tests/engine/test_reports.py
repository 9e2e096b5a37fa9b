"""What every report opens and ends with."""

import base64
import html
import os
import re
import subprocess

import numpy as np
import pytest
from osgeo import gdal

from engine.support import LAUNCHER, command, read_raster, run, scene, write_raster


def pictures(page):
    """The embedded pictures as arrays of bands."""
    arrays = []
    for data in re.findall(r'src="data:image/\w+;base64,([^"]*)"', page):
        gdal.FileFromMemBuffer("/vsimem/picture", base64.b64decode(data))
        arrays.append(read_raster("/vsimem/picture"))
    return arrays


@pytest.mark.parametrize("south_up", [False, True])
def test_a_report_opens_with_the_image_and_the_map_north_up(tmp_path, south_up):
    truth = np.ones((300, 1800), np.uint8)
    truth[200:, 600:] = 2
    image = (60 * truth + np.random.default_rng(0).integers(0, 9, truth.shape)).astype(np.uint8)
    rows = slice(None, None, -1 if south_up else 1)
    transform = (500000, 10, 0, 4000000, 0, 10 if south_up else -10)
    run(
        "maxlikelihood",
        input=write_raster(tmp_path / "image.tif", image[rows], transform=transform),
        training_raster=write_raster(tmp_path / "training.tif", truth[rows], transform=transform),
        output=tmp_path / "map.tif",
        report=tmp_path / "report.html",
    )

    page = (tmp_path / "report.html").read_text()
    photo, classes = pictures(page)
    shown = truth[1::2, 1::2]
    legend = re.search(r'<ul class="legend">.*', page).group()
    colours = np.array([list(bytes.fromhex(c)) for c in re.findall(r"background:#(\w+)", legend)])
    assert (classes.transpose(1, 2, 0) == colours[shown - 1]).all()
    assert ((photo[0] > 128) == (shown == 2)).all()
    assert page.count('<span style="width:27.78%"></span>5 km') == 2
    assert page.index("<figure") < page.index("<h2>")


def test_the_reports_command_repeats_the_run_wherever_the_folder_moves(tmp_path):
    image, _, training = scene()
    job = tmp_path / "job"
    (job / "out").mkdir(parents=True)
    run(
        "maxlikelihood",
        input=write_raster(job / "it's $(a) <b>.tif", image),
        training_raster=write_raster(job / "training.tif", training),
        bands="1,3",
        method="spectral-angle",
        output=job / "out/-map.tif",
        report=job / "out/report.html",
    )
    out = job.rename(tmp_path / "moved") / "out"
    page, first_map = (out / "report.html").read_text(), read_raster(out / "-map.tif")
    for file in out.iterdir():
        file.unlink()

    line = html.unescape(re.search(r"<pre>(.*)</pre>", page).group(1))
    path = f"{LAUNCHER.parent}{os.pathsep}{os.environ['PATH']}"
    subprocess.run(["sh", "-c", line], cwd=out, env={**os.environ, "PATH": path}, check=True)

    assert (read_raster(out / "-map.tif") == first_map).all()
    assert (out / "report.html").read_text() == page
    assert "<b>" not in page and str(tmp_path) not in page
    assert subprocess.check_output([LAUNCHER, "--version"], text=True).strip() in page


def test_an_accuracy_report_shows_the_image_on_the_maps_grid(tmp_path):
    image, truth, _ = scene()
    run(
        "accuracy",
        input=write_raster(tmp_path / "map.tif", truth[:40, :50]),
        reference_raster=write_raster(tmp_path / "true.tif", truth),
        image=write_raster(tmp_path / "image.tif", image),
        report=tmp_path / "report.html",
    )
    page = (tmp_path / "report.html").read_text()
    assert [picture.shape for picture in pictures(page)] == [(3, 40, 50)] * 2


def test_the_shell_rounds_figures_but_json_does_not(tmp_path):
    flags = {
        "input": write_raster(tmp_path / "map.tif", np.array([[1, 2, 2]], np.uint8)),
        "reference_raster": write_raster(tmp_path / "true.tif", np.array([[1, 1, 2]], np.uint8)),
    }
    printed = subprocess.check_output(command("accuracy", **flags), text=True)
    assert "OVERALL_ACCURACY: 0.6667\n" in printed
    assert run("accuracy", **flags)["OVERALL_ACCURACY"] == 2 / 3
