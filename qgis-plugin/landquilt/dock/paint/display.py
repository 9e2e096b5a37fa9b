"""Shows an editor's state in the dock's widgets, with a hint at what to do next."""

from __future__ import annotations

from qgis.core import QgsApplication
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QListWidget, QListWidgetItem

from ... import icons
from .controls import TOOL_HINTS, Controls
from .editor import Editor, View
from .painting import Painting
from .services import Place
from .tools import Tool


def show_editor(controls: Controls, editor: Editor | None) -> list[Place]:
    """Returns the places in the order of their list."""
    controls.work.setEnabled(editor is not None)
    if editor is None:
        controls.classes.show_classes(Painting(), {}, None)
        controls.cancel.hide()
        controls.progress.setRange(0, 100)
        controls.progress.reset()
        return _list_places(controls.places, [])
    document, making = editor.document, editor.maker.runs.busy
    controls.classes.show_classes(editor.painting, editor.preview.latest.pixels, editor.code)
    controls.undo.setEnabled(document.can_undo)
    controls.redo.setEnabled(document.can_redo)
    controls.tools[Tool.MEND].setEnabled(document.has_map)
    controls.views[View.MAP].setEnabled(document.has_map)
    controls.views[editor.view].setChecked(True)
    controls.opacity.setEnabled(editor.view in (View.PREVIEW, View.DOUBT))
    controls.next_place.setEnabled(editor.is_trained)
    controls.make.setEnabled(editor.is_trained and not making)
    controls.cancel.setVisible(making)
    controls.report.setEnabled(document.folder is not None and document.folder.report.is_file())
    waits = editor.preview.lane.busy or editor.clicks.busy or editor.places.lane.busy
    controls.progress.setRange(0, 0 if waits and not making else 100)
    if not making:
        controls.progress.reset()
    return _list_places(controls.places, [] if editor.is_on_map else _place_rows(editor))


def hint(editor: Editor | None, tool: Tool | None) -> str:
    if editor is None:
        return "Choose the image to map, or open one."
    painting, latest = editor.painting, editor.preview.latest
    if editor.maker.runs.busy:
        return "Making the map…"
    if not painting.classes:
        return (
            "Name the classes that you want to map, such as Forest and Water. Or take over a "
            "training layer, under More."
        )
    if tool is None:
        return "Pick a tool to go on painting."
    if tool is not Tool.BRUSH:
        return TOOL_HINTS[tool]
    if editor.is_on_map:
        return "Mend corrects this map. More strokes teach the classifier; then make the map again."
    if not editor.is_trained:
        return (
            "Pick a class and drag over ground of that class. The preview appears once two "
            "classes are painted."
        )
    if not latest.covers_view:
        return "The preview covers the dashed window. Paint elsewhere to move it, or zoom in."
    return (
        "Paint where the preview is wrong. Short strokes in many places teach the most. "
        "H hides the preview."
    )


def _place_rows(editor: Editor) -> list[tuple[Place, QIcon, str]]:
    names = {code: each.name for code, each in editor.painting.classes.items()}
    kinds = (
        (editor.mislabelled, QgsApplication.getThemeIcon("/mIconWarning.svg"), "{} looks like {}"),
        (editor.places.waiting, QIcon(icons.path("next-place")), "{} or {}?"),
    )
    return [
        (place, icon, wording.format(names[place.code], names[place.other]))
        for places, icon, wording in kinds
        for place in places
        if place.code in names and place.other in names
    ]


def _list_places(widget: QListWidget, rows: list[tuple[Place, QIcon, str]]) -> list[Place]:
    """Leaves an unchanged list alone, so that it keeps its scroll position."""
    listed = [widget.item(row).text() for row in range(widget.count())]
    if listed != [text for _, _, text in rows]:
        widget.clear()
        for _, icon, text in rows:
            widget.addItem(QListWidgetItem(icon, text))
    widget.setVisible(bool(rows))
    return [place for place, _, _ in rows]
