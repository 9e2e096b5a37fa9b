"""Land-cover classes as both docks hold them: by code, each with a name and a colour."""

from __future__ import annotations

import functools
import re
import zipfile
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from qgis.PyQt.QtGui import QColor

from .. import engine

# The golden angle, as a share of the hue circle. Steps of it never repeat a hue.
_HUE_STEP = 0.381966


@dataclass(frozen=True)
class LandClass:
    name: str
    colour: str


Classes = Mapping[int, LandClass]


def tidy(name: str) -> str:
    return " ".join(name.split())


def code_of(name: str, classes: Classes) -> int | None:
    """The code of the class with a name, whatever its case and spacing."""
    wanted = tidy(name).lower()
    return next((code for code, each in classes.items() if tidy(each.name).lower() == wanted), None)


def suggest_colour(name: str, classes: Classes) -> str:
    """A colour that no class has yet, from the engine's palettes: blue for water, and so on."""
    words = re.findall(r"[^\W_]+", name.lower())
    suited = [
        colour
        for colour, *beginnings in _palette("land-cover")
        if any(word.startswith(tuple(beginnings)) for word in words)
    ]
    taken = {each.colour for each in classes.values()}
    for colour in (*suited, *(row[0] for row in _palette("general"))):
        if colour not in taken:
            return colour
    return QColor.fromHsvF(len(classes) * _HUE_STEP % 1, 0.6, 0.8).name()


@functools.cache
def _palette(name: str) -> list[list[str]]:
    with zipfile.ZipFile(Path(engine.__file__).with_name("landquilt-engine.jar")) as jar:
        text = jar.read(f"org/landquilt/style/palette-{name}.txt").decode()
    return [line.split() for line in text.splitlines() if line.startswith("#")]
