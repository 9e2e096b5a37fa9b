"""Runs the plugin's Qt code on the real PyQt6. QGIS's own classes are stand-ins.

Usage: under_qt6.py PLUGINS_FOLDER SCATTERPLOT TABLE. It needs a process of its own, because one
process cannot hold both Qt 5 and Qt 6. Any exception, in a slot too, gives a status other than 0.
"""

import ast
import importlib
import os
import sys
import traceback
from pathlib import Path
from types import ModuleType
from unittest.mock import MagicMock

from PyQt6 import QtCore, QtGui, QtNetwork, QtTest, QtWidgets, sip
from PyQt6.QtCore import QPoint, QPointF, Qt, pyqtSignal

PLUGINS, PLOT, TABLE = map(Path, sys.argv[1:])


class Anything(type):
    """The type of a class that has any member, and whose instances have any too."""

    def __getattr__(cls, name):
        if name.startswith("_"):
            raise AttributeError(name)
        return MagicMock()

    def __call__(cls, *arguments, **options):
        return MagicMock()


class Lenient:
    """Accepts the calls that only QGIS's subclass of a Qt class has."""

    def __getattr__(self, name):
        if name.startswith("_"):
            raise AttributeError(name)
        return MagicMock(return_value=False)


class ColourButton(Lenient, QtWidgets.QToolButton):
    colorChanged = pyqtSignal(QtGui.QColor)

    def color(self):
        return QtGui.QColor("red")


def lenient(base):
    def begin(self, *arguments, **options):
        base.__init__(self, *(a for a in arguments if not isinstance(a, MagicMock)), **options)

    return type(base.__name__, (Lenient, base), {"__init__": begin})


def stand_in_for_qgis():
    def module(name, **members):
        sys.modules[name] = made = ModuleType(name)
        vars(made).update(members)
        return made

    def others(name):
        if name.startswith("__"):
            raise AttributeError(name)
        return Anything(name, (), {})

    application = MagicMock(getThemeIcon=lambda _: QtGui.QIcon())
    application.qgisSettingsDirPath.return_value = str(PLUGINS)
    application.applicationDirPath.return_value = "/usr/bin"
    bases = "Algorithm", "Feedback", "LayerPostProcessorInterface", "Provider"
    core = module(
        "qgis.core",
        __getattr__=others,
        Qgis=MagicMock(QGIS_VERSION_INT=40000),
        QgsApplication=application,
        **{f"QgsProcessing{name}": lenient(QtCore.QObject) for name in bases},
    )
    gui = module(
        "qgis.gui",
        __getattr__=others,
        QgsAbstractProcessingParameterWidgetWrapper=lenient(QtCore.QObject),
        QgsColorButton=ColourButton,
        QgsDockWidget=lenient(QtWidgets.QDockWidget),
        QgsDoubleSpinBox=lenient(QtWidgets.QDoubleSpinBox),
        QgsMapCanvasItem=lenient(QtWidgets.QGraphicsRectItem),
        QgsMapTool=lenient(QtCore.QObject),
        QgsScrollArea=lenient(QtWidgets.QScrollArea),
    )
    # QGIS keeps these three where Qt 5 had them.
    moved = {name: getattr(QtGui, name) for name in ("QAction", "QActionGroup", "QShortcut")}
    widgets = module("qgis.PyQt.QtWidgets")
    vars(widgets).update({n: getattr(QtWidgets, n) for n in dir(QtWidgets) if n[0] == "Q"}, **moved)
    parts = {"QtCore": QtCore, "QtGui": QtGui, "QtNetwork": QtNetwork, "sip": sip}
    sys.modules.update({f"qgis.PyQt.{name}": part for name, part in parts.items()})
    qt = module("qgis.PyQt", QtWidgets=widgets, **parts)
    module("qgis", core=core, gui=gui, PyQt=qt, utils=module("qgis.utils", iface=None))


def resolve_qt_names():
    """Imports every module, and looks up each dotted Qt name, on paths that are not run too."""
    checked = 0
    for file in (PLUGINS / "landquilt").rglob("*.py"):
        if "py4j" in file.parts:
            continue
        parts = file.relative_to(PLUGINS).with_suffix("").parts
        names = vars(importlib.import_module(".".join(parts).removesuffix(".__init__")))
        # That module names both versions' spellings on purpose.
        nodes = () if file.name == "compat.py" else ast.walk(ast.parse(file.read_text("utf-8")))
        for node in (node for node in nodes if isinstance(node, ast.Attribute)):
            assert node.attr != "exec_", f"{file}: PyQt6 has no exec_"
            root, *path = ast.unparse(node).split(".")
            found = names.get(root)
            is_qt = getattr(found, "__module__", "").startswith("PyQt6") and isinstance(found, type)
            if is_qt and all(map(str.isidentifier, path)):
                for name in path:
                    found = getattr(found, name)
                checked += 1
    assert checked > 50


def main_window():
    window = QtWidgets.QMainWindow()
    iface = MagicMock(mainWindow=lambda: window, addDockWidget=window.addDockWidget)
    iface.activeLayer.return_value = None
    iface.addTabifiedDockWidget = lambda area, dock, **_: window.addDockWidget(area, dock)
    window.show()
    return iface


def use_scatterplot(dock):
    from landquilt.dock.partitions import Partitions
    from landquilt.dock.plane import PlaneRaster

    plot, events = dock.controls.plot, []
    state = Partitions(PlaneRaster.read(PLOT), PlaneRaster.read(TABLE), picked=frozenset({1}))
    plot.show_partitions(state)
    plot.show_located(state.plot)
    dock.controls.class_list.show_partitions(state)
    plot.picked.connect(lambda *_: events.append("picked"))
    plot.drawn.connect(lambda _: events.append("drawn"))
    centre, left = plot.rect().center(), Qt.MouseButton.LeftButton
    QtTest.QTest.mouseClick(plot, left, pos=centre)
    still = (Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase)
    wheel = QtGui.QWheelEvent(QPointF(centre), QPointF(), QPoint(), QPoint(0, 120), *still, False)
    QtWidgets.QApplication.sendEvent(plot, wheel)
    plot.set_drawing(True)
    for step in (QPoint(0, 0), QPoint(30, 0), QPoint(0, 30)):
        QtTest.QTest.mouseClick(plot, left, pos=centre + step)
    plot.grab()
    QtTest.QTest.keyClick(plot, Qt.Key.Key_Return)
    assert events == ["picked", "drawn"]


def use_plugin():
    import landquilt
    from landquilt.menu.java_offer import JavaOffer

    iface = main_window()
    plugin = landquilt.classFactory(iface)
    plugin.initGui()
    docks = iface.mainWindow().findChildren(QtWidgets.QDockWidget)
    assert docks
    for dock in docks:
        dock.show()
        QtTest.QTest.qWait(20)
        assert not dock.grab().isNull()
    use_scatterplot(next(dock for dock in docks if hasattr(type(dock), "_plot")))
    iface.mainWindow().findChild(JavaOffer).ask()
    assert iface.mainWindow().findChild(QtWidgets.QMessageBox).isVisible()


def fail(*error):
    traceback.print_exception(*error)
    os._exit(1)


if __name__ == "__main__":
    sys.excepthook = fail
    sys.path.insert(0, str(PLUGINS))
    application = QtWidgets.QApplication([])
    stand_in_for_qgis()
    resolve_qt_names()
    use_plugin()
    os._exit(0)
