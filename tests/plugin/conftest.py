"""Fixtures that put the built plugin into a fresh QGIS profile and use it as users do.

`qgis_process` runs the real program. A test marked `in_qgis` runs inside one real QGIS window,
shared by all such tests, on an empty project; its fixtures must be picklable, as paths are.
"""

import shutil
import subprocess
import sys

import pytest

from plugin import harness, scenes


@pytest.fixture(scope="session")
def profile(tmp_path_factory):
    return harness.Profile(tmp_path_factory.mktemp("profile") / "José's profiles")


@pytest.fixture(scope="session")
def qgis_process(profile):
    process = harness.QgisProcess(profile)
    process.call("plugins", "enable", "landquilt")
    return process


@pytest.fixture(scope="session")
def window(profile):
    qgis = harness.Window(profile)
    yield qgis
    qgis.close()


@pytest.fixture(scope="session")
def stripes(tmp_path_factory):
    return scenes.Stripes(tmp_path_factory.mktemp("stripes"))


@pytest.fixture(scope="session")
def sample(tmp_path_factory):
    """The project's file, in a copy of its folder."""
    source = harness.ROOT / "sample-project"
    subprocess.run([sys.executable, "-B", "-m", "prepare"], cwd=source, check=True)
    folder = tmp_path_factory.mktemp("sample") / "moved project"
    shutil.copytree(source, folder, ignore=shutil.ignore_patterns("results"))
    return str(folder / "landquilt-sample.qgz")


@pytest.fixture(autouse=True)
def _window_for_marked_tests(request):
    if request.node.get_closest_marker("in_qgis"):
        request.node.window = request.getfixturevalue("window")


@pytest.hookimpl(tryfirst=True)
def pytest_pyfunc_call(pyfuncitem):
    if not pyfuncitem.get_closest_marker("in_qgis"):
        return None
    failure = pyfuncitem.window.run_test(pyfuncitem.function, pyfuncitem.funcargs)
    if failure:
        pytest.fail(failure, pytrace=False)
    return True
