"""Works the scatterplot dock as a user does, with the mouse and the keyboard."""

import contextlib

import numpy as np
import qgis.utils
from qgis.core import QgsPointXY, QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import QEvent, QPoint, QPointF, Qt, QTimer
from qgis.PyQt.QtGui import QImage, QMouseEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QLineEdit

from plugin.desktop import add, wait_until

LEFT, RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton
PLAIN, SHIFT = Qt.KeyboardModifier.NoModifier, Qt.KeyboardModifier.ShiftModifier


@contextlib.contextmanager
def dock_on(path):
    """A new dock, opened from its menu entry while this raster is active."""
    from landquilt.dock import install

    iface = qgis.utils.iface
    dock = install(iface)
    user = User(dock, iface.mapCanvas())
    dock.toggleViewAction().trigger()
    iface.mainWindow().resizeDocks([dock], [480], Qt.Orientation.Horizontal)
    try:
        user.layer = user.activate(path)
        user.controls.flicker.setChecked(False)
        user.controls.preview.setChecked(False)
        yield user
    finally:
        dock.remove()


def pixels_of(widget):
    """Rows of red, green and blue."""
    image = widget.grab().toImage().convertToFormat(QImage.Format.Format_RGBA8888)
    data = image.constBits().asstring(image.sizeInBytes())
    return np.frombuffer(data, np.uint8).reshape(image.height(), image.width(), 4)[..., :3]


def drag(widget, points, after_move=lambda point: None):
    QTest.mousePress(widget, LEFT, PLAIN, points[0])
    for point in points[1:]:
        # QTest.mouseMove forgets the pressed button under Qt 5.
        move = QMouseEvent(
            QEvent.Type.MouseMove, QPointF(point), Qt.MouseButton.NoButton, LEFT, PLAIN
        )
        QApplication.sendEvent(widget, move)
        after_move(point)
    QTest.mouseRelease(widget, LEFT, PLAIN, points[-1])


class User:
    def __init__(self, dock, canvas):
        self.dock = dock
        self.canvas = canvas
        self.controls = dock.controls
        self.plot = dock.controls.plot

    @property
    def state(self):
        return self.dock.analysis.state

    @property
    def status(self):
        return self.controls.status.text()

    def wait(self):
        QApplication.processEvents()
        wait_until(lambda: not self.dock.busy and not self.canvas.isDrawing())

    def activate(self, path):
        layer = add(QgsRasterLayer(str(path), "scene"))
        qgis.utils.iface.setActiveLayer(layer)
        QgsProject.instance().setCrs(layer.crs())
        qgis.utils.iface.zoomToActiveLayer()
        self.wait()
        return layer

    def press(self, action):
        assert action.isEnabled(), action.text()
        QTest.mouseClick(self.controls.tools.widgetForAction(action), LEFT)

    def on_plot(self, x, y):
        return self.plot.position_of(QPointF(x, y)).toPoint()

    def on_map(self, x, y):
        point = self.canvas.mapSettings().layerToMapCoordinates(self.layer, QgsPointXY(x, y))
        position = self.canvas.getCoordinateTransform().transform(point)
        return QPoint(int(position.x()), int(position.y()))

    def draw(self, *corners):
        """Returns the values that the clicks really hit, which are whole screen pixels."""
        self.press(self.controls.draw)
        positions = [self.on_plot(*corner) for corner in corners]
        for position in positions:
            QTest.mouseClick(self.plot, LEFT, PLAIN, position)
        QTest.mouseClick(self.plot, RIGHT, PLAIN, positions[-1])
        self.wait()
        values = (self.plot.value_at(QPointF(position)) for position in positions)
        return [(value.x(), value.y()) for value in values]

    def pick(self, x, y, modifier=PLAIN):
        self.press(self.controls.pick)
        QTest.mouseClick(self.plot, LEFT, modifier, self.on_plot(x, y))
        self.wait()

    def name(self, name):
        classes = self.controls.class_list
        classes.name.setText(name)
        QTest.mouseClick(classes.assign, LEFT)
        self.wait()

    def with_file(self, control, path):
        """Presses a tool or button, and types the path into the dialog that opens."""

        def answer():
            field = QApplication.activeModalWidget().findChild(QLineEdit, "fileNameEdit")
            field.setText(str(path))
            QTest.keyClick(field, Qt.Key.Key_Return)

        QApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
        QTimer.singleShot(0, answer)
        if control is self.controls.classify:
            QTest.mouseClick(control, LEFT)
        else:
            self.press(control)
        self.wait()

    def highlighted(self, points):
        """Whether the map is yellow at each of these points of the layer."""
        screen = pixels_of(self.canvas)
        places = [self.on_map(*point) for point in points]
        return np.array([tuple(screen[p.y(), p.x()]) == (255, 230, 0) for p in places])
