"""The simulated photo as a scan with a collar, and as unevenly exposed sheets."""

import json
from pathlib import Path

import numpy as np
from osgeo import gdal

from benchmarks.tones import cut_sheets

from .drawing import DATA, coloured, read, run, save, stretched

PHOTO = DATA / "simulated-photo.tif"
# The corners of the study area, as columns and rows.
AREA = ((140, 150), (380, 110), (520, 300), (430, 500), (300, 380), (170, 440), (140, 150))


def draw(work: Path) -> None:
    draw_study_area(work)
    sheets = cut_sheets(PHOTO, work / "sheets", 0, altered=True)
    panels = {}
    for caption, balance in (("Nine sheets", "false"), ("With balanced tones", "true")):
        run("smooth", input=sheets, gauss=0.2, balance_tones=balance, output=work / "tones.tif")
        panels[caption] = stretched(read(work / "tones.tif"))
    save("balanced-tones.jpg", panels, 300)


def draw_study_area(work: Path) -> None:
    scan = gdal.Translate(str(work / "scan.tif"), str(PHOTO), noData="none")
    tones = scan.ReadAsArray()
    rows, columns = np.indices(tones.shape) - len(tones) / 2
    tones[np.maximum(abs(columns + rows / 8), abs(rows - columns / 8)) > 0.43 * len(tones)] = 0
    scan.GetRasterBand(1).WriteArray(tones)
    scan.FlushCache()
    ring = [gdal.ApplyGeoTransform(scan.GetGeoTransform(), *corner) for corner in AREA]
    crs = {"type": "name", "properties": {"name": scan.GetSpatialRef().ExportToWkt()}}
    polygon = {"type": "Polygon", "coordinates": [ring]}
    (work / "area.json").write_text(json.dumps({**polygon, "crs": crs}))
    gdal.VectorTranslate(str(work / "area.gpkg"), str(work / "area.json"))

    training = f"{DATA / 'simulated-photo.gpkg'}|layername=training"
    image, model = work / "scan.tif", work / "model.json"
    trained = {"training": training, "class_field": "class", "output_model": model}
    run("classify", input=image, output=work / "map.tif", **trained)
    run("classify", input=image, model=model, study_area=work / "area.gpkg", output=work / "a.tif")
    panels = {
        "Scan with a collar": stretched(read(image)),
        "Its map": coloured(work / "map.tif"),
        "With a study area": coloured(work / "a.tif"),
    }
    save("study-area.jpg", panels)
