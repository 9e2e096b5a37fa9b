"""Lets a benchmark or a picture script work a real QGIS window, as the tests do."""

import os
import sys

from plugin import harness


class _Profile(harness.Profile):
    def environment(self, **changes):
        changes["PYTHONPATH"] = os.pathsep.join(map(str, (harness.ROOT / "tests", harness.ROOT)))
        return super().environment(**changes)


def run_in_qgis(folder, function, **arguments):
    """Calls a module's function inside a new QGIS with the plugin, and exits if it fails."""
    window = harness.Window(_Profile(folder))
    try:
        failure = window.run_test(function, arguments)
    finally:
        window.close()
    if failure:
        sys.exit(failure)
