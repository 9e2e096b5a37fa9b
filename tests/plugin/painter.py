"""Works the paint dock as a user does, with the mouse and the keyboard, and counts the actions."""

import contextlib

import qgis.utils
from qgis.core import QgsPointXY, QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import QPoint, Qt, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QDockWidget, QToolButton

from plugin.desktop import add, wait_until
from plugin.dock_user import LEFT, PLAIN, RIGHT, drag, pixels_of

CONTROL = Qt.KeyboardModifier.ControlModifier


def show_image(path, name="scene"):
    layer = add(QgsRasterLayer(str(path), name))
    qgis.utils.iface.setActiveLayer(layer)
    QApplication.processEvents()
    QgsProject.instance().setCrs(layer.crs())
    qgis.utils.iface.zoomToActiveLayer()
    return layer


@contextlib.contextmanager
def painting_on(path, name="scene"):
    """The plugin's own dock, opened from the toolbar over a bare image."""
    show_image(path, name)
    user = Painter()
    user.click(
        next(
            w
            for w in user.window.findChildren(QToolButton)
            if w.defaultAction() is user.dock.action
        )
    )
    try:
        qgis.utils.iface.zoomToActiveLayer()
        user.wait()
        yield user
    finally:
        user.dock.hide()
        QgsProject.instance().clear()


class Painter:
    """Places are given as columns and rows of the image."""

    def __init__(self):
        self.window = qgis.utils.iface.mainWindow()
        self.canvas = qgis.utils.iface.mapCanvas()
        self.dock = self.window.findChild(QDockWidget, "LandquiltPaint")
        self.controls = self.dock.controls
        self.actions = 0
        # Without a window manager, nothing else gives the window the keyboard.
        QApplication.setActiveWindow(self.window)

    @property
    def editor(self):
        return self.dock.editor

    @property
    def status(self):
        return self.controls.status.text()

    def wait(self):
        """Until the exact preview, or the map, is drawn."""
        for _ in range(2):
            QApplication.processEvents()
            wait_until(lambda: not self.dock.busy and not self.canvas.isDrawing())

    def until(self, condition):
        """A failure tells what the dock said."""
        try:
            wait_until(condition, 60)
        except AssertionError:
            raise AssertionError(f"It did not happen. The dock says: {self.status}") from None

    def click(self, button):
        assert button.isEnabled(), button.text()
        self.actions += 1
        QTest.mouseClick(button, LEFT)
        QApplication.processEvents()

    def press(self, key, modifier=PLAIN):
        """Sends a key to whatever has the focus."""
        self.actions += 1
        QTest.keyClick(QApplication.focusWidget(), key, modifier)

    def add_classes(self, *names):
        field = self.controls.classes.name
        if not field.hasFocus():
            self.click(field)
        for name in names:
            self.actions += 1
            # QTest types only ASCII.
            QApplication.focusWidget().insert(name)
            self.press(Qt.Key.Key_Return)

    def pick(self, row):
        rows = self.controls.classes.rows
        self.actions += 1
        place = rows.visualItemRect(rows.topLevelItem(row)).center()
        QTest.mouseClick(rows.viewport(), LEFT, PLAIN, place)

    def listed(self):
        """Each class's name and training, as the dock shows them."""
        rows = self.controls.classes.rows
        items = map(rows.topLevelItem, range(rows.topLevelItemCount()))
        return {item.text(1): item.text(2) for item in items}

    def choose(self, *path, answer=None):
        """Chooses from the More menu; `answer` is given the dialog that opens."""
        menu = self.controls.classes.menu
        menu.aboutToShow.emit()
        for text in path:
            action = next(each for each in menu.actions() if each.text() == text)
            menu = action.menu()
        if answer:
            QTimer.singleShot(0, lambda: answer(QApplication.activeModalWidget()))
        action.trigger()

    def on_screen(self, column, row):
        image = self.editor.image
        point = QgsPointXY(
            image.extent().xMinimum() + column * image.rasterUnitsPerPixelX(),
            image.extent().yMaximum() - row * image.rasterUnitsPerPixelY(),
        )
        point = self.canvas.mapSettings().layerToMapCoordinates(image, point)
        position = self.canvas.getCoordinateTransform().transform(point)
        return QPoint(round(position.x()), round(position.y()))

    def drag(self, *places):
        self.actions += 1
        self.canvas.setFocus()
        drag(self.canvas.viewport(), [self.on_screen(*place) for place in places])

    def tap(self, column, row, button=LEFT):
        self.actions += 1
        self.canvas.setFocus()
        QTest.mouseClick(self.canvas.viewport(), button, PLAIN, self.on_screen(column, row))

    def outline(self, *corners):
        for corner in corners:
            self.tap(*corner)
        self.tap(*corners[-1], button=RIGHT)

    def colours_at(self, *places):
        screen = pixels_of(self.canvas)
        points = [self.on_screen(*place) for place in places]
        return ["#{:02x}{:02x}{:02x}".format(*screen[p.y(), p.x()]) for p in points]
