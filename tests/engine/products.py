"""Writes small Landsat and Sentinel-2 products, laid out as their providers deliver them."""

import json

import numpy as np
from osgeo import gdal

from engine import support

WEST, NORTH = support.TRANSFORM[0], support.TRANSFORM[3]
OLI = ["coastal", "blue", "green", "red", "nir", "swir16", "swir22"]
# Each Sentinel-2 band's common name and finest resolution, in the order of the metadata.
MSI = {
    "B01": ("coastal", 60),
    "B02": ("blue", 10),
    "B03": ("green", 10),
    "B04": ("red", 10),
    "B05": ("rededge1", 20),
    "B06": ("rededge2", 20),
    "B07": ("rededge3", 20),
    "B08": ("nir", 10),
    "B8A": ("nir08", 20),
    "B09": ("nir09", 60),
    "B10": ("cirrus", 60),
    "B11": ("swir16", 20),
    "B12": ("swir22", 20),
}


def write_band(path, values, metres, nodata=None):
    """Writes a GeoTIFF, or lossless JPEG 2000 of 15 bits if the name asks for that."""
    path.parent.mkdir(parents=True, exist_ok=True)
    transform = (WEST, metres, 0, NORTH, 0, -metres)
    if path.suffix != ".jp2":
        return support.write_raster(path, values, nodata, transform)
    plain = support.write_raster("/vsimem/band.tif", values, None, transform)
    options = ["REVERSIBLE=YES", "QUALITY=100", "YCBCR420=NO"]
    options += ["NBITS=15"] if values.dtype == np.uint16 else []
    with_aux = gdal.GetConfigOption("GDAL_PAM_ENABLED")
    gdal.SetConfigOption("GDAL_PAM_ENABLED", "NO")
    gdal.Translate(str(path), plain, format="JP2OpenJPEG", creationOptions=options)
    gdal.SetConfigOption("GDAL_PAM_ENABLED", with_aux)
    return path


def landsat(folder, numbers, quality, level="L2SP", date="2021-06-01"):
    """A Landsat 8 product from the stored numbers of bands 1 to 7. Returns its MTL file."""
    scene = f"LC08_{level}_190026_{date.replace('-', '')}_20220101_02_T1"
    contents = {"LANDSAT_PRODUCT_ID": f'"{scene}"', "PROCESSING_LEVEL": f'"{level}"'}
    surface, top = {}, {}
    for number, band in enumerate(numbers, 1):
        name = f"{scene}_{'SR_' if level == 'L2SP' else ''}B{number}.TIF"
        write_band(folder / name, band.astype(np.uint16), 30)
        contents[f"FILE_NAME_BAND_{number}"] = f'"{name}"'
        scale, offset = f"REFLECTANCE_MULT_BAND_{number}", f"REFLECTANCE_ADD_BAND_{number}"
        surface |= {scale: "2.75e-05", offset: "-0.2"}
        top |= {scale: "2.0000E-05", offset: "-0.100000"}
    write_band(folder / f"{scene}_QA_PIXEL.TIF", quality.astype(np.uint16), 30, nodata=1)
    contents["FILE_NAME_QUALITY_L1_PIXEL"] = f'"{scene}_QA_PIXEL.TIF"'
    groups = {
        "PRODUCT_CONTENTS": contents,
        "IMAGE_ATTRIBUTES": {"SENSOR_ID": '"OLI_TIRS"', "DATE_ACQUIRED": date, "SUN_ELEVATION": 30},
        "LEVEL2_SURFACE_REFLECTANCE_PARAMETERS": surface if level == "L2SP" else {},
        "LEVEL1_RADIOMETRIC_RESCALING": top,
    }
    lines = ["GROUP = LANDSAT_METADATA_FILE"]
    for group, items in groups.items():
        lines += [f"  GROUP = {group}", *(f"    {key} = {items[key]}" for key in items)]
        lines += [f"  END_GROUP = {group}"]
    metadata = folder / f"{scene}_MTL.txt"
    metadata.write_text("\n".join([*lines, "END_GROUP = LANDSAT_METADATA_FILE", "END", ""]))
    return metadata


def safe(folder, numbers, mask, level="2A"):
    """A .SAFE folder with an offset of -1000.

    `numbers` holds stored values by band, such as "B04", each at its finest resolution. `mask` is
    the scene classes at 20 m for Level 2A, or the three flag bands at 60 m for Level 1C.
    """
    top = folder / f"S2A_MSIL{level}_20220601T100031_N0400_R122_T33SWV_20220601T120000.SAFE"
    granule = f"GRANULE/L{level}_T33SWV_A036000_20220601T100031"
    layers = {band: (values.astype(np.uint16), MSI[band][1]) for band, values in numbers.items()}
    if level == "2A":
        layers["SCL"] = (mask.astype(np.uint8), 20)
    else:
        write_band(top / granule / "QI_DATA/MSK_CLASSI_B00.jp2", mask.astype(np.uint8), 60)
    images = []
    for layer, (values, metres) in layers.items():
        name = f"T33SWV_20220601T100031_{layer}"
        image = f"{granule}/IMG_DATA/" + (f"R{metres}m/{name}_{metres}m" if level == "2A" else name)
        write_band(top / f"{image}.jp2", values, metres)
        images.append(f"<IMAGE_FILE>{image}</IMAGE_FILE>")
    scale, offset = (
        ("BOA_QUANTIFICATION_VALUE", "BOA_ADD_OFFSET")
        if level == "2A"
        else ("QUANTIFICATION_VALUE", "RADIO_ADD_OFFSET")
    )
    offsets = "".join(f'<{offset} band_id="{band}">-1000</{offset}>' for band in range(13))
    (top / f"MTD_MSIL{level}.xml").write_text(
        f'<n1:Level-{level}_User_Product xmlns:n1="urn:test"><n1:General_Info>'
        f"<PRODUCT_START_TIME>2022-06-01T10:00:31Z</PRODUCT_START_TIME>"
        f"<PRODUCT_URI>{top.name}</PRODUCT_URI><Granule>{''.join(images)}</Granule>"
        f"<{scale}>10000</{scale}>{offsets}</n1:General_Info></n1:Level-{level}_User_Product>"
    )
    return top


def cogs(folder, numbers, scene_classes, offset=0.0):
    """Level 2A bands as for `safe`, beside a STAC item whose addresses are remote."""
    assets = {"scl": {"href": "https://example.invalid/scene/SCL.tif"}}
    write_band(folder / "SCL.tif", scene_classes.astype(np.uint8), 20, nodata=0)
    for band, values in numbers.items():
        name, metres = MSI[band]
        write_band(folder / f"{band}.tif", values.astype(np.uint16), metres, nodata=0)
        assets[name] = {
            "href": f"https://example.invalid/scene/{band}.tif",
            "raster:bands": [{"nodata": 0, "scale": 0.0001, "offset": offset}],
        }
    properties = {"platform": "sentinel-2b", "datetime": "2022-06-11T10:00:00Z"}
    item = folder / "item.json"
    item.write_text(json.dumps({"id": "S2B_33SWV", "properties": properties, "assets": assets}))
    return item
