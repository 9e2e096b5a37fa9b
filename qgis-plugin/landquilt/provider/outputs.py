"""Reads where the user wants an output, in any of the ways that Processing can spell it."""

from __future__ import annotations

import re
from functools import partial
from pathlib import Path
from typing import Any

from qgis.core import QgsDataSourceUri, QgsProcessingOutputLayerDefinition, QgsProcessingUtils

from ..handover.files import LayerFile
from ..handover.open_layers import OpenLayers, ProjectFiles
from .declarations import Parameter
from .destinations import ConvertedDestination, Destination, SinkDestination
from .loading import load_instead
from .values import texts_of


def resolve_destination(
    parameter: Parameter,
    algorithm: Any,
    parameters: dict[str, Any],
    context: Any,
    project: ProjectFiles,
) -> Destination | None:
    """None for an output that is skipped."""
    key = parameter.key
    value = parameters.get(key)
    if not texts_of(value):
        return None
    if parameter.kind == "file-output":
        given = algorithm.parameterAsFileOutput(parameters, key, context)
    else:
        given = algorithm.parameterAsOutputLayer(parameters, key, context)
    if not given:
        # Batch mode asks to load even the outputs that were left blank.
        load_instead(context, given, None)
        return None
    is_vector = parameter.kind == "vector-output"
    appends = isinstance(value, QgsProcessingOutputLayerDefinition) and value.useRemapping()
    file = _vector_file(given, key) if is_vector else LayerFile(Path(given).absolute())
    if appends or file is None:
        return SinkDestination(given, partial(algorithm.parameterAsSink, parameters, key))
    load_instead(context, given, str(file))
    shown = OpenLayers(context.project(), file, project)
    if is_vector and file.path.suffix.lower() != ".gpkg":
        return ConvertedDestination(file, shown)
    return Destination(file, shown)


def _vector_file(given: str, key: str) -> LayerFile | None:
    if given.startswith("memory:"):
        # A file keeps its style through a model, and its polygons out of memory.
        return LayerFile(Path(QgsProcessingUtils.generateTempFilename(f"{key}.gpkg")))
    if given.startswith("ogr:"):
        uri = QgsDataSourceUri(given.removeprefix("ogr:"))
        if uri.database():
            file = LayerFile(Path(uri.database()).absolute(), uri.table())
            return file if file.path.suffix.lower() == ".gpkg" else None
        given = given.removeprefix("ogr:")
    if re.match(r"\w{3,}:", given):
        return None
    path, _, layer = given.partition("|layername=")
    file = LayerFile(Path(path if Path(path).suffix else f"{path}.gpkg").absolute(), layer)
    if file.path.suffix.lower() != ".gpkg":
        return LayerFile(file.path)
    # An existing GeoPackage keeps its other layers, so the result must say which is new.
    return file._replace(layer=layer or file.path.stem) if file.path.exists() else file
