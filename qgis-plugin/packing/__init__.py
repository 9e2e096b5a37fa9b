"""The parts of the plugin's zip that the build generates."""

from collections.abc import Iterator
from pathlib import Path

PLUGIN = Path(__file__).resolve().parents[1]
ROOT = PLUGIN.parent
TARGET = PLUGIN / "target"

# Each is a file's name inside the plugin's folder, and its content.
Entries = Iterator[tuple[str, bytes]]
