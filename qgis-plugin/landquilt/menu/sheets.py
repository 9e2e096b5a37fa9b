"""Shows a folder of sheets as one layer, to draw training on and to choose in any dialog."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProject, QgsRasterLayer
from qgis.PyQt.QtWidgets import QFileDialog

from .. import settings
from ..engine import EngineError
from ..handover.mosaics import build_mosaic


def choose_sheets(iface: Any) -> None:
    chosen = QFileDialog.getExistingDirectory(iface.mainWindow(), "Folder of sheets")
    if not chosen:
        return
    folder = Path(chosen)
    try:
        mosaic = build_mosaic(folder, settings.profile_folder() / "mosaics")
    except (EngineError, OSError) as error:
        iface.messageBar().pushCritical("Landquilt", str(error))
    else:
        QgsProject.instance().addMapLayer(QgsRasterLayer(str(mosaic), folder.name))
