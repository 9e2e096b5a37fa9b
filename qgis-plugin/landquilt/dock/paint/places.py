"""The places that are worth a look, and the flight to one of them."""

from __future__ import annotations

from qgis.core import QgsGeometry
from qgis.gui import QgsMapCanvas, QgsVertexMarker
from qgis.PyQt.QtCore import QObject, pyqtSignal
from qgis.PyQt.QtGui import QColor

from ..errors import DockError
from ..jobs import Lane
from .image_space import ImageSpace
from .painting import Strokes
from .services import Place, Services

# A flight zooms in until one of the image's pixels covers this many on the screen.
_CLOSE_ZOOM = 4
# A suggestion within this many of the image's pixels from a visited place is passed over.
_SAME_PLACE = 12
_RING_PIXELS = 44


class Places(QObject):
    """Hands out the places where a label would help most, best first, and each only once."""

    changed = pyqtSignal()
    reached = pyqtSignal(object)

    def __init__(
        self, canvas: QgsMapCanvas, space: ImageSpace, services: Services, parent: QObject
    ) -> None:
        super().__init__(parent)
        self.waiting: list[Place] = []
        self.lane = Lane(self)
        self._canvas, self._space, self._services = canvas, space, services
        self._visited: list[Place] = []
        self._ranked_for: Strokes | None = None
        self._rings = [_ring(canvas, "black", 5), _ring(canvas, "#fff200", 3)]
        canvas.destinationCrsChanged.connect(self.unmark)

    def go_to_next(self, strokes: Strokes) -> None:
        """Takes a slightly outdated list rather than make the user wait for a new one."""
        if self.waiting:
            self.go_to(self.waiting[0])
        elif self._ranked_for is strokes:
            self.lane.failed.emit(
                "You have seen every suggested place. Paint some, then ask again."
            )
        else:
            self._rank(strokes, then_go=True)

    def update(self, strokes: Strokes) -> None:
        """Ranks the places anew, if the user has asked for any so far."""
        if self._ranked_for is not None and self._ranked_for is not strokes and not self.lane.busy:
            self._rank(strokes, then_go=False)

    def go_to(self, place: Place) -> None:
        try:
            point = self._space.to_canvas(QgsGeometry.fromPointXY(place.point)).asPoint()
        except DockError as error:
            self.lane.failed.emit(str(error))
            return
        self._canvas.setCenter(point)
        self._canvas.zoomByFactor(min(1, self._space.screen_pixels_per_pixel() / _CLOSE_ZOOM))
        for ring in self._rings:
            ring.setCenter(point)
            ring.show()
        self._visited.append(place)
        self._keep_unvisited(self.waiting)
        self.reached.emit(place)

    def unmark(self) -> None:
        for ring in self._rings:
            ring.hide()

    def close(self) -> None:
        self._canvas.destinationCrsChanged.disconnect(self.unmark)
        self.lane.cancel()
        for ring in self._rings:
            self._canvas.scene().removeItem(ring)

    def _rank(self, strokes: Strokes, then_go: bool) -> None:
        def adopt(places: list[Place]) -> None:
            self._ranked_for = strokes
            self._keep_unvisited(places)
            if then_go:
                self.go_to_next(strokes)

        self.lane.replace(lambda feedback: self._services.places(strokes, feedback), adopt)

    def _keep_unvisited(self, places: list[Place]) -> None:
        near = _SAME_PLACE * self._space.pixel_side
        self.waiting = [
            place
            for place in places
            if all(place.point.distance(seen.point) > near for seen in self._visited)
        ]
        self.changed.emit()


def _ring(canvas: QgsMapCanvas, colour: str, width: int) -> QgsVertexMarker:
    ring = QgsVertexMarker(canvas)
    ring.setIconType(QgsVertexMarker.IconType.ICON_CIRCLE)
    ring.setIconSize(_RING_PIXELS)
    ring.setColor(QColor(colour))
    ring.setPenWidth(width)
    ring.hide()
    return ring
