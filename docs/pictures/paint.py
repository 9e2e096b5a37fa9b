"""The paint dock at work on the sample scene, recorded in a real QGIS."""

from __future__ import annotations

import shutil
import sys
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal_array
from PIL import Image, ImageDraw

ROOT = Path(__file__).resolve().parents[2]
IMAGES = ROOT / "docs/images"
WINDOW = (1000, 720)
# The columns and rows of the scene that are on show.
LEFT, TOP, RIGHT, BOTTOM = 70, 105, 355, 400
# The bands shown as red, green and blue, each with its darkest and brightest value.
LOOK = ((5, 35, 150), (4, 35, 115), (3, 35, 135))
CLASSES = ("Forest", "Water", "Built-up", "Grass")
# Each class's key, and strokes as columns and rows.
STROKES = (
    ("1", [[(243, 166), (258, 157), (276, 159)], [(192, 290), (203, 304), (208, 322)]]),
    ("2", [[(152, 164), (163, 173), (178, 174)]]),
    ("3", [[(80, 176), (93, 172), (101, 180)], [(287, 114), (285, 134)]]),
    ("4", [[(250, 298), (272, 303), (290, 292)], [(320, 142), (332, 150)]]),
    ("1", [[(90, 345), (110, 352), (125, 340)], [(160, 300), (165, 330)]]),
    ("3", [[(160, 197), (178, 206), (195, 210)], [(330, 345), (348, 342)]]),
)
TRANSPARENT = 255


def draw(work: Path) -> None:
    sys.path.append(str(ROOT / "tests"))
    from plugin.scripted import run_in_qgis

    shutil.copy(ROOT / "sample-project/data/raleigh.tif", work)
    run_in_qgis(work / "profile", record, work=work)
    _animate(sorted(work.glob("frame-*.png")), IMAGES / "paint.gif")
    for name in ("preview", "doubt", "map"):
        still = Image.open(work / f"{name}.png").convert("RGB")
        still.save(IMAGES / f"paint-{name}.jpg", optimize=True, quality=82)


def record(work: Path) -> None:
    """Runs inside QGIS."""
    from plugin.painter import painting_on

    with painting_on(work / "raleigh.tif", "Landsat 7, 2000") as user:
        camera = _Camera(user, work)
        user.controls.size.setValue(9)
        camera.frame(900)
        for name in CLASSES:
            user.add_classes(name)
            camera.frame(300)
        for key, strokes in STROKES:
            user.canvas.setFocus()
            user.press(key)
            for stroke in strokes:
                camera.stroke(stroke)
            # The quick preview is what a user sees first.
            preview = user.editor.preview
            user.until(lambda preview=preview: not (preview.lane.busy or preview.is_drawing))
            camera.frame(1000 if user.editor.is_trained else 200)
        user.wait()
        camera.still("preview")
        user.press("d")
        # The first places may lie at the scene's edge, which makes a poor picture.
        inland = user.editor.image.extent().buffered(-2500)
        for _ in range(10):
            user.press("n")
            user.wait()
            if inland.contains(user.canvas.center()):
                break
        camera.still("doubt")
        camera.aim()
        camera.frame(500, user.controls.make.mapTo(user.window, user.controls.make.rect().center()))
        user.click(user.controls.make)
        user.wait()
        camera.frame(3000)
        user.click(user.controls.tools[user.dock.tool.kind.MEND])
        user.press("4")
        user.tap(*_nearest(user.editor.document.folder.map, 3, 186, 282))
        user.wait()
        camera.still("map")


def _nearest(class_map: Path, code: int, column: int, row: int) -> tuple[float, float]:
    """The centre of the nearest pixel of a class."""
    rows, columns = np.nonzero(gdal_array.LoadFile(str(class_map)) == code)
    best = np.argmin(np.hypot(columns - column, rows - row))
    return columns[best] + 0.5, rows[best] + 0.5


class _Camera:
    """Clears the window of all but the canvas and the dock, and photographs those."""

    def __init__(self, user: Any, work: Path) -> None:
        from qgis.core import QgsContrastEnhancement, QgsMultiBandColorRenderer
        from qgis.PyQt.QtCore import Qt
        from qgis.PyQt.QtWidgets import QDockWidget, QToolBar

        self._user, self._work, self._count = user, work, 0
        window, image = user.window, user.editor.image
        for widget in (*window.findChildren(QDockWidget), *window.findChildren(QToolBar)):
            widget.setVisible(widget is user.dock)
        window.menuBar().hide()
        window.statusBar().hide()
        window.setFixedSize(*WINDOW)
        window.resizeDocks([user.dock], [340], Qt.Orientation.Horizontal)
        renderer = QgsMultiBandColorRenderer(image.dataProvider(), *(band for band, _, _ in LOOK))
        for colour, (band, low, high) in zip(("Red", "Green", "Blue"), LOOK, strict=True):
            stretch = QgsContrastEnhancement(image.dataProvider().dataType(band))
            stretch.setContrastEnhancementAlgorithm(stretch.StretchToMinimumMaximum)
            stretch.setMinimumValue(low)
            stretch.setMaximumValue(high)
            getattr(renderer, f"set{colour}ContrastEnhancement")(stretch)
        image.setRenderer(renderer)
        image.triggerRepaint()
        user.wait()
        self.aim()

    def aim(self) -> None:
        from qgis.core import QgsRectangle

        user = self._user
        extent, pixel = user.editor.image.extent(), user.editor.image.rasterUnitsPerPixelX()
        xs = [extent.xMinimum() + pixel * column for column in (LEFT, RIGHT)]
        ys = [extent.yMaximum() - pixel * row for row in (BOTTOM, TOP)]
        user.canvas.setExtent(QgsRectangle(xs[0], ys[0], xs[1], ys[1]))
        user.canvas.refresh()
        user.editor.places.unmark()
        user.click(user.controls.views[user.editor.view.PREVIEW])
        user.wait()

    def stroke(self, corners: list[tuple[int, int]]) -> None:
        from plugin.dock_user import drag

        user = self._user
        path = [p for a, b in pairwise(corners) for p in np.linspace(a, b, 3, endpoint=False)]
        points = [user.on_screen(*place) for place in (*path, corners[-1])]
        viewport = user.canvas.viewport()
        drag(viewport, points, lambda point: self.frame(60, viewport.mapTo(user.window, point)))

    def frame(self, milliseconds: int, pointer: Any = None) -> None:
        self._count += 1
        path = self.still(f"frame-{self._count:03}-{milliseconds}")
        if pointer is not None:
            arrow = [(0, 0), (0, 18), (5, 14), (8, 21), (11, 20), (8, 13), (14, 13)]
            picture = Image.open(path)
            corners = [(pointer.x() + x, pointer.y() + y) for x, y in arrow]
            ImageDraw.Draw(picture).polygon(corners, "white", "black")
            picture.save(path, compress_level=1)

    def still(self, name: str) -> Path:
        from qgis.utils import iface

        iface.messageBar().clearWidgets()
        path = self._work / f"{name}.png"
        self._user.window.grab().save(str(path), quality=90)
        return path


def _animate(files: list[Path], target: Path) -> None:
    """All frames share a palette, and each holds only the pixels that differ from the last."""
    pictures = [Image.open(file).convert("RGB") for file in files]
    sheet = Image.fromarray(np.vstack([*pictures[:: len(pictures) // 6], *pictures[-2:]]))
    palette = sheet.reduce(2).quantize(250)
    frames, earlier = [], None
    for picture in pictures:
        indices = np.array(picture.quantize(palette=palette, dither=Image.NONE))
        frame = Image.fromarray(
            np.where(indices == earlier, TRANSPARENT, indices).astype(np.uint8), "P"
        )
        frame.putpalette([*palette.getpalette(), *[0] * 768][:768])
        frames.append(frame)
        earlier = indices
    frames[0].save(
        target,
        save_all=True,
        append_images=frames[1:],
        duration=[int(file.stem.rpartition("-")[2]) for file in files],
        loop=0,
        transparency=TRANSPARENT,
        disposal=1,
        optimize=False,
    )
