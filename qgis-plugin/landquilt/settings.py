"""The provider's settings, under Settings > Options > Processing > Providers > Landquilt."""

from __future__ import annotations

import os
from pathlib import Path

from qgis.core import QgsApplication, QgsSettings
from qgis.PyQt.QtGui import QIcon

JAVA = "LANDQUILT_JAVA"
MEMORY = "LANDQUILT_MEMORY"
PLACE = "Settings > Options > Processing > Providers > Landquilt"


def register(group: str, icon: QIcon) -> None:
    from processing.core.ProcessingConfig import ProcessingConfig, Setting

    ProcessingConfig.setGroupIcon(group, icon)
    for setting in (
        Setting(group, JAVA, "Java folder (empty: search for one)", "", valuetype=Setting.FOLDER),
        Setting(group, MEMORY, "Java heap in MB (0: half of this machine's memory)", 0),
    ):
        ProcessingConfig.addSetting(setting)
        setting.read()


def unregister() -> None:
    from processing.core.ProcessingConfig import ProcessingConfig

    for name in (JAVA, MEMORY):
        ProcessingConfig.settings.pop(name, None)


def profile_folder() -> Path:
    """For what must outlast an upgrade of the plugin. It may not exist yet."""
    return Path(QgsApplication.qgisSettingsDirPath(), "landquilt")


def value(name: str) -> str:
    """A setting's text. An environment variable of its name comes first, for qgis_process."""
    stored = QgsSettings().value(f"Processing/Configuration/{name}", "")
    return (os.environ.get(name) or str(stored or "")).strip()
