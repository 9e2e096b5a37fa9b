"""Writes and rasterises vector layers with OGR, and asks the engine what it reads of them."""

import json
import os
import subprocess
import tempfile
from dataclasses import dataclass

import numpy as np
from osgeo import gdal, ogr, osr

from .support import ROOT

ogr.UseExceptions()

DRIVERS = {".gpkg": "GPKG", ".shp": "ESRI Shapefile", ".geojson": "GeoJSON"}
FIELD_TYPES = {int: ogr.OFTInteger, float: ogr.OFTReal, str: ogr.OFTString}


def system(definition):
    crs = osr.SpatialReference()
    crs.SetFromUserInput(definition)
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return crs


def write_layer(path, features, crs="EPSG:32633", name="areas", options=()):
    """Adds a layer of (well-known text, class) pairs; a third item goes in the field "name"."""
    driver = ogr.GetDriverByName(DRIVERS[path.suffix])
    dataset = ogr.Open(str(path), 1) if path.exists() else driver.CreateDataSource(str(path))
    layer = dataset.CreateLayer(name, system(crs) if crs else None, options=list(options))
    kind = next((type(each[1]) for each in features if each[1] is not None), str)
    layer.CreateField(ogr.FieldDefn("class", FIELD_TYPES[kind]))
    layer.CreateField(ogr.FieldDefn("name", ogr.OFTString))
    layer.StartTransaction()
    for text, *values in features:
        add_feature(layer, text, *values)
    layer.CommitTransaction()
    return path


def add_feature(layer, text, *values):
    feature = ogr.Feature(layer.GetLayerDefn())
    if text:
        feature.SetGeometry(ogr.CreateGeometryFromWkt(text))
    for field, value in enumerate(values):
        if value is not None:
            feature.SetField(field, value)
    layer.CreateFeature(feature)


def rasterise(layer, raster, field="class", options=()):
    """What GDAL burns of a layer into a raster's grid."""
    model = gdal.Open(str(raster))
    target = gdal.GetDriverByName("MEM").Create(
        "", model.RasterXSize, model.RasterYSize, 1, gdal.GDT_Int32
    )
    target.SetGeoTransform(model.GetGeoTransform())
    target.SetProjection(model.GetProjection())
    dataset = ogr.Open(str(layer))
    gdal.RasterizeLayer(target, [1], dataset.GetLayer(0), options=[f"ATTRIBUTE={field}", *options])
    return target.ReadAsArray()


@dataclass
class Areas:
    codes: np.ndarray
    classes: dict
    warnings: list
    same_crs: bool


class Reader:
    """One engine, in a Turkish locale, for many layers. It must print nothing of its own."""

    def __init__(self, main="org.landquilt.io.vector.AreasOnRequest"):
        target = ROOT / "java-engine" / "target"
        path = os.pathsep.join(str(target / n) for n in ("landquilt-engine.jar", "test-classes"))
        self.home = tempfile.TemporaryDirectory()
        self.process = subprocess.Popen(
            [
                "java",
                "-XX:TieredStopAtLevel=1",
                f"-Duser.home={self.home.name}",
                "-Duser.language=tr",
                "-Duser.country=TR",
                "-cp",
                path,
                main,
            ],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            env={**os.environ, "LC_ALL": "C.UTF-8"},
        )

    def ask(self, layer, raster, field="class", names=None):
        return self.send(
            {"layer": str(layer), "raster": str(raster), "field": field, "names": names}
        )

    def send(self, request):
        print(json.dumps(request), file=self.process.stdin, flush=True)
        line = self.process.stdout.readline()
        assert line.startswith("{"), line
        return json.loads(line)

    def read(self, layer, raster, **fields):
        answer = self.ask(layer, raster, **fields)
        assert "refusal" not in answer, answer["refusal"]
        codes = np.array([0] + [code for code, _ in answer["classes"]])[answer["labels"]]
        rows = codes.reshape(-1, gdal.Open(str(raster)).RasterXSize)
        return Areas(rows, dict(answer["classes"]), answer["warnings"], answer["same"])

    def refusal(self, layer, raster, **fields):
        return self.ask(layer, raster, **fields)["refusal"]

    def close(self):
        printed, _ = self.process.communicate()
        self.home.cleanup()
        assert printed == ""
