"""Lets a benchmark or a picture script work a real QGIS window, as the tests do."""

import faulthandler
import importlib
import os
import sys
from unittest import mock

from plugin import harness

PATIENCE_SECONDS = 900


class _Profile(harness.Profile):
    def environment(self, **changes):
        changes["PYTHONPATH"] = os.pathsep.join(map(str, (harness.ROOT / "tests", harness.ROOT)))
        return super().environment(**changes)


def run_in_qgis(folder, function, **arguments):
    """Calls a module's function inside a new QGIS with the plugin, and exits if it fails."""
    window = harness.Window(_Profile(folder))
    request = {"module": function.__module__, "name": function.__name__, "arguments": arguments}
    try:
        with mock.patch.object(harness, "PATIENCE_SECONDS", PATIENCE_SECONDS):
            failure = window.run_test(_call, request)
    finally:
        window.close()
    if failure:
        sys.exit(failure)


def _call(module, name, arguments):
    """Runs inside QGIS, for longer than a test may."""
    faulthandler.dump_traceback_later(PATIENCE_SECONDS - 60, exit=True, file=sys.__stderr__)
    getattr(importlib.import_module(module), name)(**arguments)
