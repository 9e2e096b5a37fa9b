"""The paint dock in a real QGIS window, worked with mouse events."""

import os
import signal
import sqlite3
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest
import qgis.utils
from engine import support
from osgeo import gdal
from qgis.core import QgsApplication, QgsCoordinateReferenceSystem, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtTest import QTest

from plugin.desktop import add, layers, legend
from plugin.painter import CONTROL, painting_on, show_image

pytestmark = pytest.mark.in_qgis

GREEN, BLUE, YELLOW = "#2a7a3b", "#3b7dc4", "#f0cf5a"
MIDDLES = [(20, 45), (60, 45), (100, 75)]
POND = np.s_[38:52, 93:107]


def scene(folder):
    """Upright stripes of forest, water and crops, 120 x 90 pixels, with a pond in the crops."""
    truth = np.repeat([[1, 2, 3]], 40, axis=1).repeat(90, axis=0)
    truth[POND] = 2
    means = np.array([[0, 40, 20, 120], [0, 90, 30, 110], [0, 30, 80, 70]])
    noise = np.random.default_rng(15).normal(0, 3, (3, 90, 120))
    return support.write_raster(folder / "scene.tif", (means[:, truth] + noise).astype("f4")), truth


def paint_three_classes(user):
    user.add_classes("Forest", "Water", "Crops")
    user.drag((100, 8), (110, 20))
    user.drag((90, 60), (110, 66))
    user.press("1")
    user.drag((10, 10), (30, 20))
    user.drag((10, 70), (30, 80))
    user.press("2")
    user.drag((50, 10), (70, 20))
    user.drag((50, 70), (70, 80))


def stored(user, table="strokes"):
    """The class of each pixel according to the file, as GDAL burns it."""
    burnt = gdal.Translate("", user.editor.image.source(), format="MEM", bandList=[1])
    burnt.GetRasterBand(1).Fill(0)
    gdal.Rasterize(
        burnt, str(user.editor.document.folder.strokes), layers=[table], attribute="class", add=True
    )
    return burnt.ReadAsArray().astype(int)


def finished_map():
    return support.read_raster(layers()["Land cover"].source())


def history():
    folder = Path(QgsApplication.qgisSettingsDirPath())
    if (folder / "processing/processing.log").exists():
        return (folder / "processing/processing.log").read_text()
    with closing(sqlite3.connect(folder / "user-history.db")) as database:
        return "\n".join(row[0] for row in database.execute("SELECT xml FROM history"))


def test_from_a_bare_image_to_a_mended_map_that_reopens(tmp_path):
    image, truth = scene(tmp_path)
    project, iface = tmp_path / "work.qgz", qgis.utils.iface
    with painting_on(image) as user:
        paint_three_classes(user)
        user.click(user.controls.make)
        user.wait()
        assert user.actions <= 20
        assert legend(layers()["Land cover"]) == {"Forest": GREEN, "Water": BLUE, "Crops": YELLOW}
        assert user.colours_at(*MIDDLES) == [GREEN, BLUE, YELLOW]
        made = finished_map()
        assert np.mean(made == truth) > 0.98
        runs = [line for line in history().splitlines() if str(tmp_path) in line and "run(" in line]
        assert ["landquilt:classify" in runs[0], "landquilt:correct" in runs[1]] == [True, True]

        user.press("m")
        user.press("1")
        user.tap(100, 45)
        user.wait()
        user.press("3")
        user.drag((15, 30), (25, 30))
        user.wait()
        mended, brushed = finished_map(), stored(user, "corrections") == 3
        pond = (made == 2) & (np.arange(120) > 85)
        assert pond[45, 100] and brushed[30, 20]
        assert np.array_equal(mended, np.where(pond, 1, np.where(brushed, 3, made)))
        assert QgsProject.instance().write(str(project))

        iface.newProject()
        user.wait()
        assert user.editor is None
        assert iface.addProject(str(project))
        user.wait()
        assert list(user.listed()) == ["Forest", "Water", "Crops"]
        assert user.colours_at((100, 45), (60, 45)) == [GREEN, BLUE]
        before, written = (
            set(QgsProject.instance().mapLayers()),
            user.editor.document.folder.map.stat(),
        )
        user.click(user.controls.make)
        user.wait()
        assert user.editor.document.folder.map.stat().st_mtime_ns > written.st_mtime_ns
        assert set(QgsProject.instance().mapLayers()) == before
        assert np.array_equal(finished_map(), mended)

        user.click(user.controls.tools[user.dock.tool.kind.ERASER])
        user.drag((12, 30), (28, 30), (28, 31), (12, 31), (12, 29), (28, 29))
        user.wait()
        assert np.array_equal(finished_map(), np.where(pond, 1, made))


def test_the_preview_follows_strokes_keys_and_another_crs(tmp_path):
    with painting_on(scene(tmp_path)[0]) as user:
        bare = user.colours_at(*MIDDLES)
        user.controls.opacity.setValue(100)
        user.add_classes("Forest", "Water", "Crops")
        user.drag((90, 10), (110, 20))
        user.press("1")
        user.drag((10, 10), (30, 20))
        user.until(lambda: user.colours_at(*MIDDLES)[::2] == [GREEN, YELLOW])
        user.press("2")
        user.drag((50, 10), (70, 20))
        user.until(lambda: user.colours_at(*MIDDLES) == [GREEN, BLUE, YELLOW])
        user.press("h")
        assert user.colours_at(*MIDDLES) == bare
        user.press("h")
        user.press("d")
        user.wait()
        assert not {GREEN, BLUE, YELLOW, *bare} & set(user.colours_at(*MIDDLES))
        user.press("d")

        QgsProject.instance().setCrs(QgsCoordinateReferenceSystem("EPSG:32635"))
        user.wait()
        user.drag((55, 60), (65, 60))
        user.wait()
        assert list(stored(user)[[55, 60, 65], 60]) == [0, 2, 0]
        assert user.colours_at(*MIDDLES) == [GREEN, BLUE, YELLOW]

        scale = user.canvas.scale()
        user.press("n")
        user.wait()
        assert "Paint what lies in the ring" in user.status
        first = user.canvas.center()
        user.press("n")
        assert user.canvas.center() != first
        assert user.canvas.scale() <= scale * 1.01


def test_tools_and_class_changes_are_saved_at_once_and_undone(tmp_path):
    image, truth = scene(tmp_path)
    expected = np.zeros((90, 120), int)
    with painting_on(image) as user:
        user.add_classes('Forêt "old" & <new>', "Water", " water ")
        assert list(user.listed()) == ['Forêt "old" & <new>', "Water"]
        user.canvas.setFocus()
        user.press("p")
        user.outline((10, 10), (30, 10), (30, 30), (10, 30))
        user.press("1")
        user.outline((20, 20), (35, 20), (35, 40), (20, 40))
        expected[10:30, 10:30] = 2
        expected[20:40, 20:35] = 1
        assert np.array_equal(stored(user), expected)
        user.until(lambda: list(user.listed().values()) == ["1 stroke, 300 px"] * 2)

        user.press("g")
        user.tap(100, 45)
        user.until(lambda: stored(user)[45, 100])
        grown = stored(user) != expected
        assert (truth[grown] == 2).all() and grown[POND].mean() > 0.7
        user.press("e")
        user.drag((15, 5), (15, 35))
        assert list(stored(user)[15, [11, 15, 19]]) == [2, 0, 2]
        user.press(Qt.Key.Key_Z, CONTROL)
        user.press(Qt.Key.Key_Z, CONTROL)
        assert np.array_equal(stored(user), expected)
        user.click(user.controls.redo)
        assert stored(user)[45, 100] == 1
        user.click(user.controls.undo)

        user.pick(1)
        user.choose("Rename")
        QTest.keyClicks(user.controls.classes.rows.focusWidget(), "Lake")
        QTest.keyClick(user.controls.classes.rows.focusWidget(), Qt.Key.Key_Return)
        user.until(lambda: "Lake" in legend(layers()["Strokes"]))
        assert {f["name"] for f in layers()["Strokes"].getFeatures()} == set(user.listed())
        user.choose("Merge into", 'Forêt "old" && <new>')
        assert np.array_equal(stored(user), expected > 0)
        user.choose("Delete")
        assert (user.listed(), stored(user).any()) == ({}, False)
        user.click(user.controls.undo)
        user.click(user.controls.undo)
        assert np.array_equal(stored(user), expected)
        outside = QgsVectorLayer(f"{user.editor.document.folder.strokes}|layername=strokes")
        assert legend(outside) == legend(layers()["Strokes"])


def test_a_training_layer_is_taken_over(stripes, tmp_path):
    gdal.Translate(str(tmp_path / "stripes.tif"), stripes.image)
    gdal.VectorTranslate(str(tmp_path / "old.gpkg"), stripes.training, dstSRS="EPSG:4326")
    add(QgsVectorLayer(str(tmp_path / "old.gpkg"), "Old training"))
    with painting_on(tmp_path / "stripes.tif") as user:
        user.choose("Take over a training layer…", answer=lambda dialog: dialog.accept())
        assert list(user.listed()) == ["Forêt", "Meadow & <marsh>", "Water"]
        assert np.array_equal(stored(user), support.read_raster(stripes.labels))


def test_an_image_without_a_crs_gets_polygons_and_follows_edits_made_in_qgis(tmp_path):
    image, _ = scene(tmp_path)
    bare = gdal.GetDriverByName("GTiff").Create(str(tmp_path / "bare.tif"), 120, 90, 3)
    bare.WriteArray(support.read_raster(image).clip(0, 255))
    del bare
    with painting_on(tmp_path / "bare.tif") as user:
        paint_three_classes(user)
        user.controls.regions.setChecked(True)
        user.click(user.controls.make)
        user.wait()
        assert list(finished_map()[45, [20, 60, 115]]) == [1, 2, 3], user.status
        regions = layers()["Regions"].featureCount()
        user.press("m")
        user.press("3")
        user.tap(100, 45)
        user.wait()
        assert layers()["Regions"].featureCount() == regions - 1, user.status

        strokes = layers()["Strokes"]
        strokes.startEditing()
        strokes.deleteFeatures([f.id() for f in strokes.getFeatures() if f["name"] == "Crops"])
        user.drag((15, 30), (25, 30))
        assert "unsaved edits" in user.status
        assert strokes.commitChanges()
        assert user.listed()["Crops"] == "not painted"
        strokes.renderer().updateCategoryLabel(0, "Woods")
        strokes.emitStyleChanged()
        user.wait()
        assert list(legend(layers()["Land cover"])) == ["Woods", "Water", "Crops"]

        user.choose("Start a new painting")
        user.add_classes("Sand")
        assert list(user.listed()) == ["Sand"]
        assert user.editor.document.folder.path == tmp_path / "bare-landquilt-2"
        assert strokes.featureCount() == 4


def test_mishaps_are_explained_and_lose_no_stroke(tmp_path):
    from landquilt.engine import shared_engine

    image, _ = scene(tmp_path)
    with painting_on(image) as user:
        paint_three_classes(user)
        user.drag((-4, -2), (-4, 20))
        assert "lies outside 'scene'" in user.status
        QgsProject.instance().removeMapLayer(layers()["Strokes"])
        assert "Nothing is lost" in user.status
        user.drag((50, 40), (70, 40))
        assert layers()["Strokes"].featureCount() == 7

        user.until(lambda: user.editor.preview.latest.file)
        engine = shared_engine().pid()
        os.kill(engine, signal.SIGSTOP)
        user.drag((50, 50), (70, 50))
        QTest.qWait(300)
        os.kill(engine, signal.SIGKILL)
        user.until(lambda: "engine stopped" in user.status)
        user.drag((50, 60), (70, 60))
        user.until(lambda: user.listed()["Water"].startswith("5 strokes, "))
        painted = stored(user)

        # The project was never saved, so this is all that a crash would leave.
        QgsProject.instance().clear()
        assert "painting is kept in" in user.status
        show_image(image)
        user.wait()
        assert "open again" in user.status
        assert np.array_equal(stored(user), painted)
        assert list(legend(layers()["Strokes"])) == ["Forest", "Water", "Crops"]
