"""Compares the engine with PROJ on EPSG systems, each in the forms that files give it.

`python3 -m tests.engine.crs_survey` prints the table of docs/coordinate-systems.md.
"""

import json
import math
import random
import re
import sqlite3
import sys
import tempfile
from collections import Counter, defaultdict
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from osgeo import gdal, osr

from .layers import Reader, system

osr.UseExceptions()

FORMS = ["EPSG code", "GeoTIFF", "GeoTIFF without a code", "Esri .prj", "WKT 1", "WKT 2"]
TOLERANCE_METRES = 0.5

KINDS = """
SELECT p.code, p.geodetic_crs_code, c.method_code, a.uom_code, a.orientation,
       d.prime_meridian_code
FROM projected_crs p
JOIN conversion c ON (c.auth_name, c.code) = (p.conversion_auth_name, p.conversion_code)
JOIN axis a ON (a.coordinate_system_auth_name, a.coordinate_system_code)
    = (p.coordinate_system_auth_name, p.coordinate_system_code) AND a.coordinate_system_order = 1
JOIN geodetic_crs g ON (g.auth_name, g.code) = (p.geodetic_crs_auth_name, p.geodetic_crs_code)
JOIN geodetic_datum d ON (d.auth_name, d.code) = (g.datum_auth_name, g.datum_code)
WHERE p.auth_name = 'EPSG' AND NOT p.deprecated AND g.type = 'geographic 2D' ORDER BY p.code
"""


def choose(per_kind, seed=1):
    """Pairs of a system's code and its base's, for each method, unit, axis and prime meridian."""
    folder = next(f for f in map(Path, osr.GetPROJSearchPaths()) if (f / "proj.db").exists())
    kinds = defaultdict(list)
    with closing(sqlite3.connect(f"file:{folder / 'proj.db'}?mode=ro", uri=True)) as database:
        for code, base, *kind in database.execute(KINDS):
            kinds[tuple(kind)].append((int(code), int(base)))
    draw = random.Random(seed)
    return [pair for all_ in kinds.values() for pair in draw.sample(all_, min(per_kind, len(all_)))]


def write_empty(path, crs):
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), 1, 1)
    dataset.SetGeoTransform((0, 1, 0, 0, 0, -1))
    dataset.SetSpatialRef(crs)
    del dataset
    return str(path)


def spell(form, code, folder):
    """The system in one form, and what GDAL reads back from that."""
    crs = system(f"EPSG:{code}")
    bare = re.sub(r',(ID\["EPSG",\d+\]\]$)', "]", crs.ExportToWkt(["FORMAT=WKT2"]).strip())
    if form.startswith("GeoTIFF"):
        keyed = crs if form == "GeoTIFF" else system(bare.replace(crs.GetName(), "Ours", 1))
        path = write_empty(folder / f"{code} {form}.tif", keyed)
        return path, system(gdal.Open(path).GetSpatialRef().ExportToWkt(["FORMAT=WKT2"]))
    text = {
        "EPSG code": lambda: f"EPSG:{code}",
        "Esri .prj": lambda: crs.ExportToWkt(["FORMAT=WKT1_ESRI"]),
        "WKT 1": lambda: crs.ExportToWkt(["FORMAT=WKT1_GDAL"]),
        "WKT 2": lambda: bare,
    }[form]()
    return text, system(text)


@dataclass
class Case:
    """A system in one form, a point in the middle of its area of use, and GDAL's answer."""

    code: int
    form: str
    crs: osr.SpatialReference
    request: dict
    coded_place: tuple

    @property
    def is_twin(self):
        """Whether GDAL reads this form as the system that it was written from."""
        return math.dist(self.coded_place, self.request["place"]) < 0.1

    def verdict(self, answer):
        if "refusal" in answer or not answer["known"]:
            return "refused"
        # Where GDAL reads its own file as another system, the original is right too.
        places = self.request["place"], self.coded_place
        error = min(math.dist(answer["point"], each) for each in places) * self.crs.GetLinearUnits()
        return "right" if error < TOLERANCE_METRES else "wrong" if answer["exact"] else "warned"


def cases(code, base, folder):
    """Leaves out the forms that GDAL cannot write, and the systems that PROJ cannot compute."""
    area = system(f"EPSG:{code}").GetAreaOfUse()
    east = area.east_lon_degree + (360 if area.east_lon_degree < area.west_lon_degree else 0)
    longitude = 0.4 * area.west_lon_degree + 0.6 * east
    latitude = 0.4 * area.south_lat_degree + 0.6 * area.north_lat_degree
    geographic = system(f"EPSG:{base}")
    degrees = math.degrees(geographic.GetAngularUnits())
    meridian = json.loads(geographic.ExportToPROJJSON()).get("datum", {}).get("prime_meridian")
    if meridian:
        longitude -= float(re.search(r'PRIMEM\["[^"]*",([^,\]]+)', geographic.ExportToWkt())[1])
    point = [((longitude + 180) % 360 - 180) / degrees, latitude / degrees]
    twin = write_empty(folder / f"{code}.tif", system(f"EPSG:{code}"))
    first = None
    for form in FORMS:
        try:
            text, crs = spell(form, code, folder)
            place = osr.CoordinateTransformation(geographic, crs).TransformPoint(*point)[:2]
        except (RuntimeError, AttributeError, TypeError):
            continue
        if math.isfinite(sum(place)):
            first = first or place
            request = {"system": text, "base": f"EPSG:{base}", "point": point, "place": place}
            yield Case(code, form, crs, {**request, "twin": twin}, first)


class Engine(Reader):
    def __init__(self):
        super().__init__("org.landquilt.io.crs.SystemsOnRequest")

    def answer(self, case, library=False):
        return self.send({**case.request, "library": library})


def main(per_kind=6):
    counts = defaultdict(Counter)
    with tempfile.TemporaryDirectory() as folder, closing(Engine()) as engine:
        systems = choose(per_kind)
        for case in (each for pair in systems for each in cases(*pair, Path(folder))):
            counts[case.form, "Landquilt"][case.verdict(engine.answer(case))] += 1
            if not case.form.startswith("GeoTIFF"):
                counts[case.form, "GeoTools"][case.verdict(engine.answer(case, True))] += 1
    print(len(systems), "systems")
    for (form, reader), count in counts.items():
        print(f"{form:24}{reader:10}", dict(sorted(count.items())))


if __name__ == "__main__":
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    main(*map(int, sys.argv[1:]))
