"""What the user can do with one image: the steps behind the dock's buttons and tools."""

from __future__ import annotations

import difflib
from enum import Enum
from typing import Callable

from qgis.core import QgsGeometry, QgsMapLayer, QgsPointXY, QgsRasterLayer, QgsVectorLayer
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ..classes import code_of, suggest_colour, tidy
from ..errors import DockError
from ..jobs import Feedback, Lane
from ..overlay import open_raster
from .document import Document
from .image_space import ImageSpace
from .live_preview import LivePreview
from .map_maker import MapMaker, MapOptions
from .painting import Painting, Table
from .places import Places
from .project_layers import set_shown
from .services import Place, Services
from .take_over import taken_over

# An offcut smaller than this share of a pixel is dropped.
_SLIVER = 0.25
# How far a click grows, in screen pixels; and the limits of that, in the image's pixels.
_GROW_REACH = 60
_GROW_LIMITS = (4, 200)
_ALIKE_NAMES = 0.85


class View(Enum):
    """What lies over the image."""

    IMAGE = "Image"
    PREVIEW = "Preview"
    DOUBT = "Doubt"
    MAP = "Map"


class Editor(QObject):
    """Its methods raise DockError; a step that ends later reports through `failed`."""

    changed = pyqtSignal()
    told = pyqtSignal(str)
    failed = pyqtSignal(str)

    def __init__(
        self, image: QgsRasterLayer, canvas: QgsMapCanvas, afresh: bool, parent: QObject
    ) -> None:
        document = Document(image, afresh, parent)
        super().__init__(parent)
        document.setParent(self)
        self.image, self.document = image, document
        self.space = ImageSpace(image, canvas)
        self._services = Services(image)
        self.preview = LivePreview(canvas, self.space, self._services, self._polygon_layers, self)
        self.places = Places(canvas, self.space, self._services, self)
        self.maker = MapMaker(MapOptions.of(image), self)
        self.clicks = Lane(self)
        self.code = next(iter(document.painting.classes), None)
        self.view = View.MAP if document.layers and document.layers.shows_map() else View.PREVIEW
        self.mislabelled: list[Place] = []
        self._view_before_hiding = self.view
        self._opacity, self._active = 1.0, False
        self._after_map: list[Callable[[], None]] = []
        self._warnings: list[str] = []
        self._connect()
        self.preview.set_painting(document.painting)

    @property
    def painting(self) -> Painting:
        return self.document.painting

    @property
    def busy(self) -> bool:
        return (
            self.preview.busy or self.maker.runs.busy or self.clicks.busy or self.places.lane.busy
        )

    @property
    def is_trained(self) -> bool:
        return len({stroke.code for stroke in self.painting.strokes.values()}) > 1

    @property
    def is_on_map(self) -> bool:
        """Whether the finished map is on show, or only hidden for a look at the image."""
        return View.MAP in (self.view, self._view_before_hiding)

    def pick(self, code: int) -> None:
        self.code = code
        self.changed.emit()

    def add_class(self, name: str) -> None:
        """A name that exists picks its class."""
        classes = self.painting.classes
        code = code_of(name, classes)
        if code is None:
            code = self.document.unused_code()
            self.document.take(self.painting.with_class(code, name, suggest_colour(name, classes)))
            names = {each.name.lower(): each.name for each in classes.values()}
            for alike in difflib.get_close_matches(tidy(name).lower(), names, 1, _ALIKE_NAMES):
                if not tidy(name)[-1].isdigit():
                    self.told.emit(
                        f"'{tidy(name)}' is much like '{names[alike]}'. Undo if it is a slip."
                    )
        self.pick(code)

    def restyle(self, code: int, name: str, colour: str) -> None:
        changed = self.painting.with_class(code, name, colour)
        if changed.classes != self.painting.classes:
            self.document.take(changed)

    def merge(self, code: int, into: int | None) -> None:
        """Deletes the class and its strokes if `into` is None."""
        name = self.painting.classes[code].name
        self.document.take(self.painting.merged(code, into))
        if into is not None:
            self.pick(into)
        self._leave_map()
        self.told.emit(
            f"'{name}' was {'deleted' if into is None else 'merged'}. Undo brings it back."
        )

    def take_over(self, layer: QgsVectorLayer, field: str) -> None:
        before = len(self.painting.strokes)
        first_code = self.document.unused_code()
        painting, left_out = taken_over(self.painting, layer, field, self.space, first_code)
        self.document.take(painting)
        # It would go on showing the features that are erased from the copy.
        set_shown(layer, False)
        self._leave_map()
        rest = f" {left_out:,} have no class or lie outside the image." if left_out else ""
        self.told.emit(f"Took over {len(painting.strokes) - before:,} features.{rest}")

    def paint(self, shape: QgsGeometry, table: Table) -> None:
        """Takes a polygon in the canvas's CRS, as do the other tools."""
        self._lay(self.space.shape_from_canvas(shape), table, self._picked())

    def erase(self, shape: QgsGeometry) -> None:
        """Erases corrections while the map is on show, and otherwise strokes."""
        table = Table.CORRECTIONS if self.is_on_map else Table.STROKES
        self._lay(self.space.shape_from_canvas(shape), table, None)

    def grow(self, point: QgsPointXY, tolerance: float) -> None:
        code, seed = self._picked(), self.space.point_from_canvas(point)
        reach = round(_GROW_REACH / self.space.screen_pixels_per_pixel())
        reach = max(_GROW_LIMITS[0], min(_GROW_LIMITS[1], reach))
        self._lay_later(
            lambda f: self._services.grow(seed, reach, tolerance, f), Table.STROKES, code
        )

    def mend_region(self, point: QgsPointXY) -> None:
        """Stores the region's present outline: a later map may have a far larger region there."""
        code, seed = self._picked(), self.space.point_from_canvas(point)
        folder = self.document.folder
        if folder is None:
            return

        def trace() -> None:
            finished = open_raster(folder.map, self.space.crs)
            if finished.dataProvider().sample(seed, 1)[0] == code:
                self.told.emit(
                    "That region has the picked class already. Pick the right one first."
                )
                return
            self._lay_later(
                lambda f: self._services.region(folder.map, seed, f), Table.CORRECTIONS, code
            )

        if self.maker.runs.busy:
            self._after_map.append(trace)
        else:
            trace()

    def next_place(self) -> None:
        self._require_training()
        self._leave_map()
        self.places.go_to_next(self.painting.strokes)

    def make_map(self, options: MapOptions) -> None:
        self._require_training()
        self.document.require_no_edits()
        if self.document.folder is not None and self.document.layers is not None:
            self.document.layers.update(self.painting, self.painting)
            self._warnings.clear()
            self.maker.options = options
            options.keep_in(self.image)
            self.preview.interrupt()
            self.maker.make(self.image, self.document.folder, self.painting.classes)

    def set_view(self, view: View) -> None:
        if view is View.MAP and not self.document.has_map:
            raise DockError("There is no map yet. Paint two classes or more, then Make the map.")
        self.view = view
        if view is not View.IMAGE:
            self._view_before_hiding = view
        if (layers := self.document.layers) is not None:
            if view is View.MAP:
                layers.add_results(with_regions=False)
            layers.arrange(shows_map=view is View.MAP, shows_strokes=not self.is_on_map)
        self._show()

    def toggle_view(self, view: View) -> None:
        """Goes to a view or, if it is on show, back."""
        back = self._view_before_hiding if view is View.IMAGE else View.PREVIEW
        self.set_view(back if self.view is view else view)

    def set_opacity(self, opacity: float) -> None:
        self._opacity = opacity
        self._show()

    def set_active(self, active: bool) -> None:
        """While the dock is closed, there is no preview and the engine rests."""
        self._active = active
        self.places.unmark()
        self._show()

    def cancel(self) -> None:
        self._after_map.clear()
        for work in (self.maker, self.clicks, self.places.lane):
            work.cancel()

    def close(self) -> None:
        self.blockSignals(True)
        self.cancel()
        self.preview.close()
        self.places.close()
        self.document.close()
        self._services.close()
        self.setParent(None)
        self.deleteLater()

    def _connect(self) -> None:
        self.document.changed.connect(self._painting_changed)
        self.document.failed.connect(self.failed)
        self.preview.arrived.connect(self._preview_arrived)
        self.places.changed.connect(self.changed)
        self.places.reached.connect(self._describe)
        self.maker.made.connect(self._map_made)
        self.maker.idle.connect(self._map_idle)
        self.maker.runs.warned.connect(self._warnings.append)
        self.clicks.failed.connect(lambda _: self.preview.refresh())
        for work in (self.preview.lane, self.places.lane, self.clicks, self.maker.runs):
            work.failed.connect(self.failed)
            work.busy_changed.connect(self.changed)

    def _polygon_layers(self) -> list[QgsMapLayer]:
        return self.document.layers.shown_polygons() if self.document.layers else []

    def _picked(self) -> int:
        if self.code is None:
            raise DockError("There is no class to paint with. Type a name and press Enter first.")
        return self.code

    def _require_training(self) -> None:
        if not self.is_trained:
            raise DockError("Paint at least two classes first.")

    def _lay(self, shape: QgsGeometry, table: Table, code: int | None) -> None:
        self.places.unmark()
        sliver = _SLIVER * self.space.pixel_area
        self.preview.look_at(shape)
        self.document.take(self.painting.painted(table, shape, code, sliver))
        if table is Table.STROKES:
            self._leave_map()

    def _lay_later(self, trace: Callable[[Feedback], QgsGeometry], table: Table, code: int) -> None:
        def lay(shape: QgsGeometry) -> None:
            try:
                if code in self.painting.classes:
                    self._lay(shape, table, code)
                    pixels = round(shape.area() / self.space.pixel_area)
                    name = self.painting.classes[code].name
                    self.told.emit(f"That made {pixels:,} px {name}. Ctrl+Z takes it back.")
            except DockError as error:
                self.clicks.failed.emit(str(error))

        if table is Table.STROKES:
            self.preview.interrupt()
        self.clicks.add(trace, lay)

    def _leave_map(self) -> None:
        if self.is_on_map:
            self.set_view(View.PREVIEW)

    def _show(self) -> None:
        visible = self._active and self.view in (View.PREVIEW, View.DOUBT)
        self.preview.set_look(visible, self.view is View.DOUBT, self._opacity)
        self.preview.set_work(self._active, classifies=not self.is_on_map)
        self.changed.emit()

    def _painting_changed(self, earlier: Painting) -> None:
        painting, folder = self.painting, self.document.folder
        if self.code not in painting.classes:
            self.code = next(iter(painting.classes), None)
        if painting.strokes is not earlier.strokes:
            self.places.lane.cancel()
        self.preview.set_painting(painting)
        self.changed.emit()
        restyled = any(painting.classes.get(c, old) != old for c, old in earlier.classes.items())
        mended = painting.corrections is not earlier.corrections
        if folder is not None and self.document.has_map and (restyled or mended):
            try:
                self.maker.mend(folder, painting.classes)
            except DockError as error:
                self.failed.emit(str(error))

    def _preview_arrived(self) -> None:
        latest = self.preview.latest
        if latest.is_exact or not self.is_trained:
            self.mislabelled = latest.mislabelled
        if latest.is_exact:
            self.places.update(self.painting.strokes)
        self.changed.emit()

    def _describe(self, place: Place) -> None:
        classes = self.painting.classes
        if place.code in classes and place.other in classes:
            one, other = classes[place.code].name, classes[place.other].name
            self.told.emit(
                f"This is painted as {one}, but looks like {other}. If it is wrong, paint over it."
                if place in self.mislabelled
                else f"{one} or {other}? Paint what lies in the ring, or go on to the next place."
            )

    def _map_made(self, is_new: bool) -> None:
        if is_new and self.document.layers is not None:
            self.document.layers.add_results(self.maker.options.with_regions)
            self.set_view(View.MAP)
            self.told.emit(" ".join(["The map is made.", *self._warnings]))

    def _map_idle(self) -> None:
        while self._after_map:
            self._after_map.pop(0)()
