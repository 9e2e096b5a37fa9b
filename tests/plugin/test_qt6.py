"""The plugin's Qt code on PyQt6, which QGIS 4 uses."""

import subprocess
import sys
from pathlib import Path

from engine import support


def test_the_docks_and_dialogs_run_on_pyqt6(profile, stripes, tmp_path):
    plot, table = tmp_path / "plot.tif", tmp_path / "table.tif"
    support.run("scatterplot", input=stripes.image, x_band=1, y_band=2, output=plot)
    support.run("partition", scatterplot=plot, divisions=4, output=table)
    script = Path(__file__).with_name("under_qt6.py")
    result = subprocess.run(
        [sys.executable, script, profile.plugins, plot, table],
        env=profile.environment(QT_QPA_PLATFORM="offscreen"),
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert result.returncode == 0, result.stdout + result.stderr
