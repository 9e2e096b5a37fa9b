"""The engine reads what GDAL reads, pixel for pixel."""

import os
import shutil
import subprocess
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal

from engine.support import ROOT, write_raster

WIDTH, HEIGHT = 150, 83
TYPES = ["uint8", "uint16", "int16", "uint32", "int32", "int64", "uint64", "float32", "float64"]
TILES = "-co TILED=YES -co BLOCKXSIZE=64 -co BLOCKYSIZE=32"

# Name: data type, band count and gdal_translate's options.
FORMATS = {
    f"{kind}-{compression}-{predictor}-{layout}": (
        kind,
        3,
        f"-co COMPRESS={compression} -co PREDICTOR={predictor} {options}",
    )
    for kind, (compression, predictor), (layout, options) in product(
        TYPES,
        [("NONE", 1), ("LZW", 1), ("LZW", 2), ("DEFLATE", 2), ("DEFLATE", 3), ("ZSTD", 2)],
        [("strips", ""), ("planar", f"{TILES} -co INTERLEAVE=BAND"), ("big", "-co ENDIANNESS=BIG")],
    )
    # libtiff writes big-endian floats with predictor 3 in a form that it cannot read back.
    if predictor < 3 or (kind.startswith("float") and layout != "big")
} | {
    "packbits": ("uint8", 3, "-co COMPRESS=PACKBITS"),
    "cog": ("uint16", 3, "-of COG -co BLOCKSIZE=64"),
    "cog-zstd": ("float32", 3, "-of COG -co COMPRESS=ZSTD -co PREDICTOR=YES -co LEVEL=22"),
    "bigtiff": ("int16", 2, f"{TILES} -co BIGTIFF=YES -co ENDIANNESS=BIG"),
    "one-strip": ("uint8", 1, "-co COMPRESS=DEFLATE -co BLOCKYSIZE=1000"),
    "wide-strips": ("float64", 3, "-outsize 900 40"),
    "signed-bytes": ("uint8", 1, "-co PIXELTYPE=SIGNEDBYTE"),
    "jpeg-grey": ("uint8", 1, "-co COMPRESS=JPEG"),
    "jpeg-rgb": ("uint8", 3, f"{TILES} -co COMPRESS=JPEG"),
    "jpeg-planar": ("uint8", 3, "-co COMPRESS=JPEG -co INTERLEAVE=BAND"),
    "jpeg-four": ("uint8", 4, "-co COMPRESS=JPEG -co ALPHA=NO"),
    "jpeg-ycbcr": ("uint8", 3, f"{TILES} -co COMPRESS=JPEG -co PHOTOMETRIC=YCBCR"),
    "jpeg-ycbcr-strips": ("uint8", 3, "-co COMPRESS=JPEG -co PHOTOMETRIC=YCBCR"),
    "fax": ("uint8", 1, "-scale 0 255 0 1 -co NBITS=1 -co COMPRESS=CCITTFAX4"),
    "fax-3-tiles": ("uint8", 1, f"{TILES} -scale 0 255 0 1 -co NBITS=1 -co COMPRESS=CCITTFAX3"),
    "fax-runs": ("uint8", 1, "-scale 0 255 0 1 -co NBITS=1 -co COMPRESS=CCITTRLE"),
    "fax-white": (
        "uint8",
        1,
        "-scale 0 255 0 1 -co NBITS=1 -co COMPRESS=CCITTFAX4 -co PHOTOMETRIC=MINISWHITE",
    ),
    "bits-1": ("uint8", 1, "-scale 0 255 0 1 -co NBITS=1"),
    "bits-4": ("uint8", 3, "-scale 0 255 0 15 -co NBITS=4 -co COMPRESS=LZW"),
    "bits-12": ("uint16", 3, f"{TILES} -scale 0 65535 0 4095 -co NBITS=12"),
    "bits-20": ("uint32", 2, "-scale 0 4e9 0 1e6 -co NBITS=20"),
    "bits-24": ("uint32", 2, "-scale 0 4e9 0 1e7 -co NBITS=24"),
    "half-floats": ("float32", 2, "-co NBITS=16 -co COMPRESS=DEFLATE -co PREDICTOR=3"),
    "scale-offset": ("uint16", 2, "-a_scale 0.0000275 -a_offset -0.2"),
    "nodata": ("uint16", 3, "-a_nodata 0"),
    "nodata-values": ("uint8", 3, '-mo "NODATA_VALUES=0 0 0"'),
    "nodata-float": ("float32", 2, "-a_nodata 0"),
    "nodata-sparse": ("uint16", 1, f"{TILES} -a_nodata 0 -co SPARSE_OK=YES"),
    "zeros-sparse": ("uint16", 1, f"{TILES} -co SPARSE_OK=YES"),
    "nodata-in-sidecar": ("uint8", 2, "-a_nodata 0 -co PROFILE=BASELINE"),
    "mask-inside": ("uint8", 3, "-mask 1 -co COMPRESS=DEFLATE"),
    "mask-beside": ("uint8", 3, "-mask 1"),
}
THROUGH_GDAL = {
    "lerc": ("float32", 1, "-co COMPRESS=LERC"),
    "lzma": ("uint8", 1, "-co COMPRESS=LZMA"),
    "envi": ("uint8", 1, "-of ENVI"),
    "imagine": ("uint8", 1, "-of HFA"),
    "vrt": ("uint8", 1, "-of VRT -outsize 50% 50%"),
    "png": ("uint16", 1, "-of PNG"),
    "jpeg-2000": ("uint16", 3, "-of JP2OpenJPEG -co CODEC=JP2"),
    "complex": ("float32", 1, "-ot CFloat32"),
}


def source_values(kind, bands):
    random = np.random.default_rng(5)
    if kind.startswith("float"):
        values = random.normal(0, 100, (bands, HEIGHT, WIDTH)).astype(kind)
    else:
        limits = np.iinfo(kind)
        values = random.integers(limits.min, limits.max, (bands, HEIGHT, WIDTH), kind)
    values[:, 40:60] = values[:, 40:41, :1]
    values[0, :32, :70] = 0
    values[:, 5:9, 5:9] = 0
    return values


def as_gdal_reads(path):
    dataset = gdal.Open(str(path))
    bands = [dataset.GetRasterBand(number + 1) for number in range(dataset.RasterCount)]
    values = np.array(
        [
            band.ReadAsArray().real * (band.GetScale() or 1.0) + (band.GetOffset() or 0)
            for band in bands
        ]
    )
    values[:, np.any([band.GetMaskBand().ReadAsArray() == 0 for band in bands], axis=0)] = np.nan
    return values.astype(np.float32)


def read_by_engine(files, java_options=(), environment=None, program="DumpRasters"):
    target = ROOT / "java-engine" / "target"
    path = os.pathsep.join([str(target / "landquilt-engine.jar"), str(target / "test-classes")])
    java = [shutil.which("java"), "-XX:TieredStopAtLevel=1", *java_options, "-cp", path]
    subprocess.run(
        [*java, f"org.landquilt.testing.{program}", *files],
        check=True,
        env=environment,
        timeout=600,
    )


def dumped(path, shape):
    refusal = path.with_name(path.name + ".refusal")
    assert not refusal.exists(), refusal.read_text()
    read, picked = np.fromfile(f"{path}.dump", ">f4").reshape(2, *shape)
    np.testing.assert_array_equal(picked, read)
    return read


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("formats")
    for name, (kind, bands, options) in (FORMATS | THROUGH_GDAL).items():
        source = folder / f"source-{kind}-{bands}.tif"
        if not source.exists():
            write_raster(source, source_values(kind, bands), options=["PHOTOMETRIC=MINISBLACK"])
        gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", "NO" if name == "mask-beside" else "YES")
        gdal.Translate(str(folder / f"{name}.tif"), str(source), options=options)
    gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", None)
    read_by_engine([folder / f"{name}.tif" for name in FORMATS | THROUGH_GDAL])
    return folder


@pytest.mark.parametrize("name", FORMATS | THROUGH_GDAL)
def test_reads_what_gdal_reads(folder, name):
    expected = as_gdal_reads(folder / f"{name}.tif")
    np.testing.assert_array_equal(dumped(folder / f"{name}.tif", expected.shape), expected)


def test_without_gdal_other_formats_get_the_line_that_converts_them(folder):
    without_gdal = {"PATH": ""}
    read_by_engine([folder / f"{name}.tif" for name in THROUGH_GDAL], environment=without_gdal)
    for name in THROUGH_GDAL:
        message = (folder / f"{name}.tif.refusal").read_text()
        (folder / f"{name}.tif.refusal").unlink()
        subprocess.run(message[message.index("gdal_translate") :], shell=True, check=True)
    converted = [folder / f"{name}-converted.tif" for name in THROUGH_GDAL]
    read_by_engine(converted, environment=without_gdal)
    for path in converted:
        expected = as_gdal_reads(path)
        np.testing.assert_array_equal(dumped(path, expected.shape), expected)


def test_gdal_is_found_in_the_folder_that_the_environment_names(tmp_path):
    values = source_values("uint8", 1)
    picture = tmp_path / "-of $(odd) 'name'.png"
    gdal.Translate(str(picture), str(write_raster(tmp_path / "a.tif", values)))
    programs = str(Path(shutil.which("gdal_translate")).parent)
    read_by_engine([picture], environment={"PATH": "", "LANDQUILT_GDAL": programs})
    np.testing.assert_array_equal(dumped(picture, values.shape), values)


def test_damaged_files_are_read_or_refused_in_a_small_heap(tmp_path):
    tiles = "-co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16"
    kinds = [
        ("uint8", 3, "-co COMPRESS=LZW -co PREDICTOR=2 -a_nodata 0"),
        ("uint16", 2, f"{tiles} -co COMPRESS=ZSTD -co INTERLEAVE=BAND -co BIGTIFF=YES"),
        ("float32", 1, "-scale 0 1 0 0 -co COMPRESS=DEFLATE -co PREDICTOR=3 -co NBITS=16"),
        ("uint8", 2, "-co COMPRESS=PACKBITS -co ALPHA=YES -a_scale 2"),
        ("uint8", 3, f"{tiles} -co COMPRESS=JPEG -co PHOTOMETRIC=YCBCR"),
        ("uint8", 1, "-scale 0 255 0 1 -co NBITS=1 -co COMPRESS=CCITTFAX4"),
        ("uint8", 1, "-scale 0 255 0 1 -co NBITS=1 -co COMPRESS=CCITTFAX3"),
        ("uint16", 1, "-scale 0 65535 0 4095 -co NBITS=12 -co ENDIANNESS=BIG"),
        ("uint8", 1, "-of COG -mask 1"),
    ]
    files = [tmp_path / f"{number}.tif" for number in range(len(kinds))]
    for path, (kind, bands, options) in zip(files, kinds):
        source = write_raster(tmp_path / "source.tif", source_values(kind, bands)[:, 28:36, :18])
        gdal.Translate(str(path), str(source), options=options)
    read_by_engine(files, ["-Xmx160m"], program="FuzzTiffs")


def test_deflate_is_read_where_the_native_library_cannot_be_loaded(tmp_path):
    values = source_values("uint8", 2)
    path = write_raster(tmp_path / "a.tif", values, options=["COMPRESS=DEFLATE"])
    read_by_engine([path], [f"-Djlibdeflate.library.path={tmp_path}"])
    np.testing.assert_array_equal(dumped(path, values.shape), values)


def test_true_alpha_masks_and_tagged_infrared_is_a_band(tmp_path):
    values = source_values("uint8", 4)
    infrared = write_raster(tmp_path / "infrared.tif", values, options=["ALPHA=YES"])
    clear = values.copy()
    clear[3] = np.where(values[3] < 60, 0, 255)
    clear[3, 0] = 128
    alpha = write_raster(tmp_path / "alpha.tif", clear, options=["ALPHA=YES"])
    read_by_engine([infrared, alpha])
    np.testing.assert_array_equal(dumped(infrared, values.shape), values)
    expected = np.where(clear[3] == 0, np.nan, values[:3])
    np.testing.assert_array_equal(dumped(alpha, expected.shape), expected)


@pytest.mark.parametrize(("kind", "nodata"), [("float32", -3.4028235e38), ("float64", -1e300)])
def test_nan_and_extreme_values_in_one_band_mask_all(tmp_path, kind, nodata):
    values = np.array([[[1, nodata, 3, 4]], [[5, 6, np.nan, np.inf]]], kind)
    path = write_raster(tmp_path / "a.tif", values, nodata=nodata)
    read_by_engine([path])
    expected = [[[1, np.nan, np.nan, np.nan]], [[5, np.nan, np.nan, np.nan]]]
    np.testing.assert_array_equal(dumped(path, values.shape), expected)
