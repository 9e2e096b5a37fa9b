"""The map tool with which strokes are drawn. It knows only the canvas and its CRS."""

from __future__ import annotations

from enum import Enum
from typing import Any, Callable

from qgis.core import QgsGeometry, QgsPointXY
from qgis.gui import QgsMapCanvas, QgsMapMouseEvent, QgsMapTool, QgsRubberBand
from qgis.PyQt.QtCore import QEvent, QPoint, Qt, QTimer, pyqtSignal
from qgis.PyQt.QtGui import QColor

_LEFT = Qt.MouseButton.LeftButton
# The pointer may slip this many screen pixels during a click.
_CLICK_SLACK = 3
# A finished stroke stays on show while QGIS draws its layer again.
_LINGER_MILLISECONDS = 400
_ARC_SEGMENTS = 5


class Tool(Enum):
    BRUSH = "Brush"
    POLYGON = "Polygon"
    GROW = "Grow"
    ERASER = "Eraser"
    MEND = "Mend"


class PaintTool(QgsMapTool):
    """`drawn` carries a polygon, and `clicked` the point of a click with Grow or Mend."""

    drawn = pyqtSignal(QgsGeometry)
    clicked = pyqtSignal(QgsPointXY)

    def __init__(self, canvas: QgsMapCanvas, radius: Callable[[], float]) -> None:
        """`radius` gives the brush's, in screen pixels."""
        super().__init__(canvas)
        self._radius = radius
        self._kind = Tool.BRUSH
        self._points: list[QgsPointXY] = []
        self._pressed_at: QPoint | None = None
        self._dragged = False
        self._stroke, self._brush = QgsRubberBand(canvas), QgsRubberBand(canvas)
        for band in (self._stroke, self._brush):
            band.setStrokeColor(QColor("white"))
        self._brush.setSecondaryStrokeColor(QColor(0, 0, 0, 140))
        self._linger = QTimer(self, interval=_LINGER_MILLISECONDS, singleShot=True)
        self._linger.timeout.connect(self._stroke.reset)
        self.setCursor(Qt.CursorShape.CrossCursor)
        canvas.destinationCrsChanged.connect(self.abandon)
        canvas.viewport().installEventFilter(self)

    @property
    def kind(self) -> Tool:
        return self._kind

    def set_kind(self, kind: Tool) -> None:
        if kind is not self._kind:
            self._kind = kind
            self.abandon()

    def set_colour(self, colour: str) -> None:
        for band, alpha in ((self._stroke, 200), (self._brush, 110)):
            fill = QColor("white" if self._kind is Tool.ERASER else colour)
            fill.setAlpha(alpha)
            band.setFillColor(fill)
            band.update()

    def abandon(self) -> None:
        """Drops the stroke that is being drawn."""
        self._points, self._pressed_at = [], None
        self._stroke.reset()
        self._brush.reset()

    def remove(self) -> None:
        self._linger.stop()
        self.canvas().destinationCrsChanged.disconnect(self.abandon)
        self.canvas().viewport().removeEventFilter(self)
        self.canvas().unsetMapTool(self)
        for band in (self._stroke, self._brush):
            self.canvas().scene().removeItem(band)

    def deactivate(self) -> None:
        self.abandon()
        super().deactivate()

    def eventFilter(self, _watched: Any, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Leave:
            self._brush.reset()
        return False

    def canvasPressEvent(self, event: QgsMapMouseEvent) -> None:
        if event.button() == _LEFT:
            self._linger.stop()
            self._pressed_at, self._dragged = event.pixelPoint(), False
            corners = self._points if self._kind is Tool.POLYGON else []
            self._points = [*corners, event.mapPoint()]
            self._show(event.mapPoint())

    def canvasMoveEvent(self, event: QgsMapMouseEvent) -> None:
        if self._pressed_at is not None and self._kind is not Tool.GROW:
            slip = (event.pixelPoint() - self._pressed_at).manhattanLength()
            self._dragged |= slip > _CLICK_SLACK
            if self._dragged:
                self._points.append(event.mapPoint())
        self._show(event.mapPoint())

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        if event.button() == Qt.MouseButton.RightButton and self._kind is Tool.POLYGON:
            self._finish()
        elif event.button() == _LEFT and self._pressed_at is not None:
            self.canvasMoveEvent(event)
            self._pressed_at = None
            if self._kind in (Tool.GROW, Tool.MEND) and not self._dragged:
                self.clicked.emit(self._points.pop())
            elif self._kind is not Tool.POLYGON or self._dragged:
                self._finish()

    def canvasDoubleClickEvent(self, event: QgsMapMouseEvent) -> None:
        """Qt sends this in place of the second press."""
        if self._kind is Tool.POLYGON:
            self._finish()
        elif self._kind in (Tool.BRUSH, Tool.ERASER):
            self.canvasPressEvent(event)

    def keyPressEvent(self, event: Any) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.abandon()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self._kind is Tool.POLYGON:
            self._finish()
        elif event.key() == Qt.Key.Key_Backspace and self._kind is Tool.POLYGON and self._points:
            # QGIS takes an accepted Backspace to mean "delete the selected features".
            event.ignore()
            self._points.pop()
            self._stroke.setToGeometry(QgsGeometry.fromPolygonXY([self._points]), None)

    def _show(self, pointer: QgsPointXY) -> None:
        if self._kind is Tool.POLYGON and self._points:
            outline = QgsGeometry.fromPolygonXY([[*self._points, pointer]])
            self._stroke.setToGeometry(outline, None)
        elif self._kind not in (Tool.POLYGON, Tool.GROW):
            self._brush.setToGeometry(self._swept([pointer]), None)
            if self._points and (self._dragged or self._kind is not Tool.MEND):
                self._stroke.setToGeometry(self._swept(self._points), None)

    def _finish(self) -> None:
        points, self._points = self._points, []
        self._linger.start()
        if self._kind is not Tool.POLYGON:
            self.drawn.emit(self._swept(points))
        elif len(points) > 2:
            self.drawn.emit(QgsGeometry.fromPolygonXY([points]))

    def _swept(self, path: list[QgsPointXY]) -> QgsGeometry:
        """The ground that the brush covers along a path."""
        unit = self.canvas().mapUnitsPerPixel()
        line = QgsGeometry.fromPolylineXY(path).simplify(unit / 2) if len(path) > 1 else None
        return (line or QgsGeometry.fromPointXY(path[0])).buffer(
            self._radius() * unit, _ARC_SEGMENTS
        )
