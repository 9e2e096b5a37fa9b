"""PRETRAINED and WEIGHTS on the command line. JUnit covers the network and the download itself."""

import json
import os
import threading
from http.server import HTTPServer, SimpleHTTPRequestHandler
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

from .support import attempt, read_raster, refusal, run, write_raster

COMPILED = "-Xmx1g"


@pytest.fixture(scope="module")
def taught(tmp_path_factory):
    """Stripes that lean left or right: the same tones and scales, which only the network tells."""
    folder = tmp_path_factory.mktemp("pretrained")
    rows, columns = np.indices((40, 400))
    truth = 1 + columns // 50 % 2
    stripes = np.where(truth == 1, rows + columns, rows - columns) // 3 % 2
    noise = np.random.default_rng(1).normal(0, 15, truth.shape)
    image = write_raster(folder / "image.tif", (100 + 50 * stripes + noise).astype(np.uint8))
    training = np.where((abs(columns % 50 - 25) < 8) & (rows % 20 < 10), truth, 0).astype(np.uint8)
    results = run(
        "classify --pretrained",
        java_options=COMPILED,
        input=image,
        training_raster=write_raster(folder / "training.tif", training, nodata=0),
        output=folder / "map.tif",
        output_model=folder / "model.json",
    )
    return SimpleNamespace(
        truth=truth,
        log=results["log"],
        map=read_raster(folder / "map.tif"),
        flags={"input": image, "model": folder / "model.json"},
    )


@pytest.fixture
def offline(monkeypatch, tmp_path):
    """A machine without the weights, whose hub is a loopback server that lacks them too."""
    system_cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    cache = Path(os.environ.get("LANDQUILT_CACHE") or system_cache / "landquilt")
    requests = []

    class Hub(SimpleHTTPRequestHandler):
        def do_GET(self):
            requests.append(self.path)
            self.send_error(404)

    with HTTPServer(("127.0.0.1", 0), Hub) as hub:
        threading.Thread(target=hub.serve_forever, daemon=True).start()
        monkeypatch.setenv("HF_ENDPOINT", f"http://127.0.0.1:{hub.server_port}")
        monkeypatch.setenv("no_proxy", "*")
        monkeypatch.setenv("LANDQUILT_CACHE", str(tmp_path / "cache"))
        yield SimpleNamespace(requests=requests, weights=cache / "dinov2-small.safetensors")
        hub.shutdown()


def test_the_network_is_announced_used_and_recorded(taught):
    assert taught.log.index("will take about") < taught.log.index("has a weight of")
    assert "incubator" not in taught.log
    assert np.mean(taught.map == taught.truth) > 0.9
    saved = json.loads(taught.flags["model"].read_text())["parameters"]["pretrained"]
    assert saved["network"] == "facebook/dinov2-small"


def test_given_weights_serve_offline_and_give_the_same_map(taught, offline, tmp_path):
    output = tmp_path / "map.tif"

    run(
        "classify",
        java_options=COMPILED,
        **taught.flags,
        weights=offline.weights,
        output=output,
        threads=1,
    )

    np.testing.assert_array_equal(read_raster(output), taught.map)
    assert not offline.requests


def test_a_download_is_announced_before_it_fails(taught, offline, tmp_path):
    process = attempt("classify --pretrained", **taught.flags, output=tmp_path / "map.tif")

    assert process.returncode == 2
    assert process.stderr.index("Downloading") < process.stderr.index("HTTP status 404")
    assert len(offline.requests) == 1
    assert not [path for path in tmp_path.rglob("*") if path.is_file()]


def test_a_saved_model_downloads_nothing_unasked(taught, offline, tmp_path):
    message = refusal("classify", **taught.flags, output=tmp_path / "map.tif")

    assert "PRETRAINED" in message
    assert "WEIGHTS" in message
    assert not offline.requests
    assert not list(tmp_path.iterdir())
