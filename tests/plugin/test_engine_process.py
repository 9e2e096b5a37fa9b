"""The engine's life beside QGIS: finding Java, staying warm, Cancel and sudden death."""

import logging
import os
import signal
import socket
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from unittest import mock

import numpy as np
import pytest
from engine import support
from landquilt.engine import EngineError, java, shared_engine

from plugin.desktop import Log, refusal, run, wait_until
from plugin.harness import pairs
from plugin.scenes import fake_java


@pytest.fixture(scope="session")
def long_job(stripes, tmp_path_factory):
    """Parameters of a run that takes seconds: a large, sparse file of zeros under a small scene."""
    image = tmp_path_factory.mktemp("long") / "image.tif"
    large = support.gdal.Translate(
        str(image),
        stripes.image,
        srcWin=[0, 0, 30_000, 30_000],
        creationOptions=["TILED=YES", "SPARSE_OK=YES"],
    )
    assert large
    return stripes.by_polygons(INPUT=str(image), NODATA="none")


class WhenWriting(Log):
    """Acts once, when unfinished outputs have appeared in a folder."""

    def __init__(self, folder, action):
        super().__init__()
        self.folder, self.actions = folder, [action]

    def setProgress(self, percent):
        if self.actions and percent > 0 and list(self.folder.glob(".landquilt-*/*.part")):
            self.actions.pop()()


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def test_java_is_sought_in_order_and_old_ones_are_passed_over(tmp_path, monkeypatch):
    old, on_path, installed = (
        fake_java(tmp_path / version, version) for version in ("11.0.2", "17.0.9", "21")
    )
    monkeypatch.setattr(java, "private_folder", lambda: tmp_path / "private")
    monkeypatch.setattr(java, "usual_folders", lambda: [Path(installed)])
    monkeypatch.setenv("JAVA_HOME", f'"{installed}"')
    monkeypatch.setenv("PATH", f"{on_path}/bin")
    assert java.find_java("") == Path(installed, "bin/java")
    assert java.find_java(f"{on_path}/bin") == Path(on_path, "bin/java")
    monkeypatch.setenv("JAVA_HOME", old)
    assert java.find_java("") == Path(on_path, "bin/java")
    monkeypatch.setenv("PATH", str(tmp_path))
    assert java.find_java("") == Path(installed, "bin/java")
    monkeypatch.setattr(java, "usual_folders", list)
    with pytest.raises(EngineError, match=r"needs Java 17 or later and found only Java 11.*fetch"):
        java.find_java("")
    monkeypatch.delenv("JAVA_HOME")
    with pytest.raises(EngineError, match=r"found none.*'qgis_process run landquilt:installjava'"):
        java.find_java("")
    private = fake_java(tmp_path / "private", "25")
    assert java.find_java("") == Path(private, "bin/java")


@pytest.mark.parametrize(
    ("os_release", "package"),
    [
        ("ID=ubuntu\nID_LIKE=debian\nVERSION_CODENAME=jammy", "openjdk-17-jre-headless"),
        ('ID=linuxmint\nID_LIKE="ubuntu debian"\nUBUNTU_CODENAME=jammy', "openjdk-17-jre-headless"),
        ("ID=debian\nVERSION_CODENAME=trixie", "default-jre-headless"),
        ("ID=gentoo", ""),
    ],
)
def test_the_advice_installs_a_java_that_is_new_enough(os_release, package):
    assert java.linux_command(os_release).rpartition(" ")[2] == package


@pytest.mark.in_qgis
def test_a_java_that_cannot_start_the_engine_is_quoted(stripes, tmp_path):
    with mock.patch.dict(os.environ, LANDQUILT_JAVA=fake_java(tmp_path, "21")):
        message = refusal("maxlikelihood", stripes.by_raster())
    assert "The engine did not start" in message
    assert 'Java said: java version "21"' in message


@pytest.mark.in_qgis
def test_one_engine_stays_warm_until_its_heap_setting_changes(stripes):
    from processing.core.ProcessingConfig import ProcessingConfig

    def engine_after_a_run():
        assert stripes.is_map(run("maxlikelihood", stripes.by_raster())["OUTPUT"])
        return shared_engine().pid()

    first = engine_after_a_run()
    assert engine_after_a_run() == first
    ProcessingConfig.setSettingValue("LANDQUILT_MEMORY", 300)
    try:
        assert b"-Xmx556m" in Path(f"/proc/{engine_after_a_run()}/cmdline").read_bytes()
    finally:
        ProcessingConfig.setSettingValue("LANDQUILT_MEMORY", 0)
    assert not is_running(first)


@pytest.mark.in_qgis
def test_a_job_too_large_for_the_heap_names_the_setting(long_job):
    with mock.patch.dict(os.environ, LANDQUILT_MEMORY="200"):
        message = refusal("linkpyramid", {"INPUT": long_job["INPUT"], "NODATA": "none"})
    assert 'Set "Memory budget (MB)" (MEMORY) to at least' in message
    assert "The Java heap is set in Settings > Options" in message


@pytest.mark.in_qgis
def test_the_token_is_needed_and_is_written_nowhere(stripes, tmp_path):
    token = "secret" * 8
    root, log = logging.getLogger(), Log()
    level, handler = root.level, logging.FileHandler(tmp_path / "python.log")
    root.addHandler(handler)
    root.setLevel(logging.DEBUG)
    shared_engine().stop()
    try:
        with mock.patch("secrets.token_hex", return_value=token) as make_token:
            run("maxlikelihood", stripes.by_raster(), feedback=log)
    finally:
        root.removeHandler(handler)
        root.setLevel(level)
    make_token.assert_called_once()
    process = Path(f"/proc/{shared_engine().pid()}")
    for place in (process / "cmdline", process / "environ", tmp_path / "python.log"):
        assert token.encode() not in place.read_bytes()
    assert token not in str(log.lines)

    def answer(greeting):
        with socket.create_connection(("127.0.0.1", shared_engine()._process._port)) as client:
            client.sendall(greeting.encode())
            return client.recv(2)

    assert answer(f"A\n{token}\n") == b"!y"
    assert answer("c\nt\nheldMegabytes\ne\n") != b"!y"


@pytest.mark.in_qgis
def test_another_copy_of_py4j_is_neither_used_nor_shadowed(stripes):
    import sys

    run("maxlikelihood", stripes.by_raster())
    assert "landquilt.engine.py4j.java_collections" in sys.modules
    assert "py4j" not in sys.modules


@pytest.mark.in_qgis
@pytest.mark.parametrize("fault", ["cancel", "kill"])
def test_a_stopped_run_leaves_the_earlier_output_and_the_next_works(
    stripes, long_job, tmp_path, fault
):
    output = str(tmp_path / "map.tif")
    run("maxlikelihood", stripes.by_raster(OUTPUT=output))
    files, engine = set(tmp_path.iterdir()), shared_engine().pid()
    log = WhenWriting(
        tmp_path, lambda: log.cancel() if fault == "cancel" else os.kill(engine, signal.SIGKILL)
    )
    message = refusal("maxlikelihood", {**long_job, "OUTPUT": output}, log)
    assert ("Cancelled" if fault == "cancel" else "The engine stopped unexpectedly") in message
    assert set(tmp_path.iterdir()) == files
    assert stripes.is_map(output)
    assert stripes.is_map(run("maxlikelihood", stripes.by_raster())["OUTPUT"])
    assert (shared_engine().pid() == engine) == (fault == "cancel")


@pytest.mark.in_qgis
def test_runs_at_once_give_the_results_of_runs_one_by_one(stripes, tmp_path):
    methods = ["likelihood", "mahalanobis", "minimum-distance", "spectral-angle"]
    start = threading.Barrier(len(methods))

    def classify(method, memory):
        if memory:
            start.wait()
        arguments = stripes.by_raster(METHOD=method, OUTPUT=tmp_path / f"{method}{memory}.tif")
        texts = {key: [str(value)] for key, value in {**arguments, "MEMORY": memory}.items()}
        return support.read_raster(shared_engine().run("maxlikelihood", texts)["OUTPUT"])

    with ThreadPoolExecutor(len(methods)) as pool:
        together = list(pool.map(classify, methods, [200] * len(methods)))
    assert np.array_equal(together, [classify(method, "") for method in methods])
    assert len({result.tobytes() for result in together}) > 1


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_the_engine_ends_with_its_parent_and_tidies_up(qgis_process, long_job, tmp_path, ending):
    parameters = pairs({**long_job, "OUTPUT": tmp_path / "map.tif"})
    with qgis_process.start("run", "landquilt:maxlikelihood", "--", *parameters) as parent:
        wait_until(lambda: list(tmp_path.glob(".landquilt-*")))
        engine = int(next(tmp_path.glob(".landquilt-*")).name.split("-")[1])
        assert is_running(engine)
        parent.send_signal(ending)
        wait_until(lambda: not is_running(engine))
    assert not list(tmp_path.iterdir())
