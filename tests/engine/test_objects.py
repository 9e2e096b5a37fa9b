"""multiresolution, objectclassify and aerialphoto on a collage of real photographs."""

import json

import numpy as np
import pytest
from osgeo import ogr
from scipy import ndimage
from skimage import data, measure

from .layers import rasterise, write_layer
from .support import TRANSFORM, read_raster, refusal, run, write_raster

SIDE = 160
GRASS, QUARRY, WALL, YARD = 1, 2, 3, 4


def box(left, top, right, bottom):
    xs = [TRANSFORM[0] + 10 * x for x in (left, right, right, left, left)]
    ys = [TRANSFORM[3] - 10 * y for y in (top, top, bottom, bottom, top)]
    return "POLYGON((" + ",".join(f"{x} {y}" for x, y in zip(xs, ys, strict=True)) + "))"


def collage(offset):
    """Wall and grass, above gravel that is yard on the left and quarry on the right."""
    part = np.s_[offset : offset + SIDE, offset : offset + SIDE]
    truth = np.kron([[WALL, GRASS], [YARD, QUARRY]], np.ones((SIDE // 2, SIDE // 2), int))
    gravel = data.gravel()[part] // 2 + 110
    photo = np.choose(truth - 1, [data.grass()[part], gravel, data.brick()[part], gravel]).clip(1)
    photo[:6, :9] = truth[:6, :9] = 0
    return photo, truth


def rows(path):
    dataset = ogr.Open(str(path))
    return [feature.items() for feature in dataset.GetLayer(0)]


def agreement(path, truth):
    return np.mean(read_raster(path) == truth)


class Scene:
    def __init__(self, folder):
        self.folder = folder
        self.photo, self.truth = collage(0)
        self.input = write_raster(folder / "photo.tif", self.photo, nodata=0)
        self.areas = [
            (box(left + x, top + y, left + x + 14, top + y + 14), name, coarse)
            for left, top, name, coarse in [
                (0, 0, "wall", "town"),
                (0, 80, "yard", "town"),
                (80, 0, "grass", "country"),
                (80, 80, "quarry", "country"),
            ]
            for x, y in [(12, 10), (50, 14), (14, 48), (52, 52)]
        ]
        training = write_layer(folder / "areas.gpkg", self.areas)
        self.trained = {"input": self.input, "training": training, "class_field": "class"}
        zones = [(box(0, 0, 80, SIDE), "Town"), (box(80, 0, SIDE, SIDE), "Country")]
        self.zones = write_layer(folder / "zones.gpkg", zones)
        self.zoned = {"coarse_areas": self.zones, "coarse_areas_field": "class"}
        self.segments = folder / "segments.tif"
        run("multiresolution", input=self.input, scale="20,60", output=self.segments)


@pytest.fixture(scope="module")
def scene(tmp_path_factory):
    return Scene(tmp_path_factory.mktemp("objects"))


def test_regions_carry_parents_statistics_and_shapes(scene, tmp_path):
    output, regions = tmp_path / "segments.tif", tmp_path / "segments.gpkg"
    flags = {"scale": "70,25", "bounds": scene.zones, "output": output, "regions": regions}
    results = run("multiresolution", input=scene.input, **flags)
    fine, coarse = read_raster(output)
    assert results["SEGMENT_COUNT"] == results["REGION_COUNT"] == fine.max() > coarse.max() > 2
    np.testing.assert_array_equal(rasterise(regions, output, "parent"), coarse)
    zones = np.where(scene.truth >= WALL, 1, 2) * (scene.truth > 0)
    np.testing.assert_array_equal(rasterise(regions, output, "parent_2"), zones)
    for row in rows(regions):
        inside = fine == row["segment"]
        padded = np.pad(inside, 1)
        spreads = np.array(measure.regionprops(inside.astype(int))[0].inertia_tensor_eigvals)
        assert row["mean_1"] == pytest.approx(scene.photo[inside].mean())
        assert row["deviation_1"] == pytest.approx(scene.photo[inside].std())
        assert row["perimeter_px"] == sum(np.diff(padded, axis=axis).sum() for axis in (0, 1))
        assert row["elongation"] ** 2 == pytest.approx(np.divide(*(spreads + 1 / 12)))


def test_stretch_makes_segments_independent_of_units(scene, tmp_path):
    maps = []
    for unit in (1 / 256, 64):
        source = write_raster(tmp_path / "in.tif", scene.photo * np.float32(unit))
        run("multiresolution", input=source, stretch="true", output=tmp_path / "out.tif")
        maps.append(read_raster(tmp_path / "out.tif"))
    assert 20 < maps[0].max() < 1000
    np.testing.assert_array_equal(*maps)


def test_a_coarse_map_tells_alike_classes_apart_and_is_saved_with_the_model(scene, tmp_path):
    output, again, model = tmp_path / "map.tif", tmp_path / "again.tif", tmp_path / "model.json"
    common = {"segments": scene.segments, **scene.zoned}
    extras = {"output_model": model, "confidence": tmp_path / "sure.tif"}
    run("objectclassify", **scene.trained, **common, **extras, output=output)
    classes = read_raster(output)
    assert set(classes[:, :80].flat) == {0, WALL, YARD}
    assert set(classes[:, 80:].flat) == {GRASS, QUARRY}
    assert agreement(output, scene.truth) > 0.8
    confidence = read_raster(tmp_path / "sure.tif")
    assert (np.isnan(confidence) == (scene.truth == 0)).all()
    assert confidence[classes != scene.truth].mean() < np.nanmean(confidence) < 1
    run("objectclassify", input=scene.input, model=model, **common, output=again)
    np.testing.assert_array_equal(read_raster(again), classes)


def test_each_segment_of_a_level_gets_one_class_and_gaps_in_training_are_named(scene, tmp_path):
    areas = [*scene.areas, (box(27, 20, 28, 21), "speck", None), (box(28, 20, 33, 25), "wall")]
    flags = {**scene.trained, "training": write_layer(tmp_path / "areas.gpkg", areas)}
    flags |= {"segments": scene.segments, "level": 2, "output": tmp_path / "map.tif"}
    log = run("objectclassify", **flags)["log"]
    assert "No segment is trained mainly as 'speck'" in log
    coarse = read_raster(scene.segments)[1]
    labels = np.arange(1, coarse.max() + 1)
    assert not ndimage.variance(read_raster(tmp_path / "map.tif"), coarse, labels).any()
    log = run("objectclassify", **flags, **scene.zoned, coarse_field="name")["log"]
    assert "allowed in all: 'speck'" in log


@pytest.fixture(scope="module")
def gravel_as_one(scene):
    table = scene.folder / "groups.csv"
    table.write_text("from,to\nyard,quarry\n")
    return table


def test_a_saved_model_repeats_its_map_and_applies_to_the_next_sheet(
    scene, gravel_as_one, tmp_path
):
    first, second, model = tmp_path / "1.tif", tmp_path / "2.tif", tmp_path / "model.json"
    run("aerialphoto", **scene.trained, groups=gravel_as_one, output=first, output_model=model)
    assert agreement(first, np.where(scene.truth == YARD, QUARRY, scene.truth)) > 0.9
    saved = {"model": model, "groups": gravel_as_one, "output": second}
    run("aerialphoto", input=scene.input, threads=1, **saved)
    np.testing.assert_array_equal(read_raster(second), read_raster(first))

    photo, truth = collage(200)
    sixteen_bit = write_raster(tmp_path / "next.tif", 90 * photo.astype(np.uint16), nodata=0)
    run("aerialphoto", input=sixteen_bit, match_tones="true", **saved)
    assert agreement(second, np.where(truth == YARD, QUARRY, truth)) > 0.85

    assert "fixed by the saved" in refusal("aerialphoto", input=scene.input, fine_scale=9, **saved)
    damaged = json.loads(model.read_text())
    damaged["parameters"]["levels"][0]["labels"][0] = 5
    model.write_text(json.dumps(damaged))
    assert "sample segments are broken" in refusal("aerialphoto", input=scene.input, **saved)


def test_coarse_regions_can_be_corrected_and_given_back(scene, tmp_path):
    output, coarse, model = tmp_path / "map.tif", tmp_path / "coarse.gpkg", tmp_path / "model.json"
    flags = {"coarse_field": "name", "coarse_regions": coarse, "output_model": model}
    run("aerialphoto", **scene.trained, **flags, output=output, report=tmp_path / "report.html")
    assert "wall, yard" in (tmp_path / "report.html").read_text()
    towns = [row["segment"] for row in rows(coarse) if row["class_name"] == "town"]
    segments = rasterise(coarse, output, "segment")
    np.testing.assert_array_equal(np.isin(segments, towns), read_raster(output) >= WALL)

    dataset = ogr.Open(str(coarse), 1)
    layer = dataset.GetLayer(0).GetName()
    dataset.ExecuteSQL(f"UPDATE {layer} SET class_name = 'country' WHERE segment = {towns[0]}")
    dataset = None
    run("aerialphoto", input=scene.input, model=model, coarse_areas=coarse, output=output)
    np.testing.assert_array_equal(np.isin(segments, towns[1:]), read_raster(output) >= WALL)


def test_several_bands_are_all_used_and_their_model_suits_another_exposure(scene, tmp_path):
    noise = np.random.default_rng(1).normal(0, 3, (4, SIDE, SIDE))
    levels = np.array([[0, 0, 0, 0, 0], [0, 0, 40, 0, 40], [0, 0, 0, 40, 40], [0, 9, 30, 30, 50]])
    bands = np.where(scene.truth > 0, 100 + noise + levels[:, scene.truth], 0).astype(np.float32)
    first, second, model = tmp_path / "1.tif", tmp_path / "2.tif", tmp_path / "model.json"
    trained = {**scene.trained, "input": write_raster(tmp_path / "bands.tif", bands, nodata=0)}
    run("aerialphoto", **trained, output=first, output_model=model)
    assert agreement(first, scene.truth) > 0.99

    exposed = write_raster(
        tmp_path / "next.tif", bands * np.float32([[[2]], [[9]], [[1]], [[4]]]), nodata=0
    )
    saved = {"input": exposed, "model": model, "output": second}
    run("aerialphoto", **saved, match_tones="true")
    assert agreement(second, read_raster(first)) > 0.999

    newer = json.loads(model.read_text())
    # Readers of version 1 must find no model here.
    assert newer["parameters"].keys() == {"featureVersion", "model"}
    newer["parameters"]["featureVersion"] = 3
    model.write_text(json.dumps(newer))
    assert "newer Landquilt" in refusal("aerialphoto", **saved)


def test_the_papers_procedure_runs_from_end_to_end_and_is_saved(scene, gravel_as_one, tmp_path):
    first, second, model = tmp_path / "1.tif", tmp_path / "2.tif", tmp_path / "model.json"
    paper = {"procedure": "paper", "coarse_field": "name", "coarse_scale": 80}
    run(
        "aerialphoto",
        **scene.trained,
        **paper,
        groups=gravel_as_one,
        output=first,
        output_model=model,
    )
    assert agreement(first, np.where(scene.truth == YARD, QUARRY, scene.truth)) > 0.8
    learnt = json.loads(model.read_text())["parameters"]["model"]
    assert learnt["scales"] == {"coarse": 80, "fine": 40, "correction": 0}
    assert learnt["recipe"]["voting"] == {"rule": "NEAREST_NEIGHBOUR", "neighbours": 1}
    run(
        "aerialphoto",
        input=scene.input,
        model=model,
        groups=gravel_as_one,
        smoothing=0,
        output=second,
    )
    np.testing.assert_array_equal(read_raster(second), read_raster(first))


def test_a_blank_photo_with_two_points_still_gets_a_map(tmp_path):
    blank = write_raster(tmp_path / "blank.tif", np.full((2, 3, 4), 0.25, np.float32))
    points = write_raster(tmp_path / "points.tif", np.diag(np.uint8([1, 2, 0, 0]))[:3])
    run("aerialphoto", input=blank, training_raster=points, output=tmp_path / "map.tif")
    assert set(read_raster(tmp_path / "map.tif").flat) in ({1}, {2})


@pytest.mark.parametrize(
    ("flags", "advice"),
    [
        ({"window": "5,12"}, "11 or 13"),
        ({"fine_scale": 50, "coarse_scale": 40}, "not below COARSE_SCALE"),
        ({"method": "kernel", "neighbours": 3}, "does not apply"),
        ({"procedure": "paper", "correction_scale": 5}, "does not apply to the paper's"),
        ({"procedure": "paper", "coarse_scale": 30}, "set both"),
    ],
)
def test_impossible_settings_are_explained(scene, tmp_path, flags, advice):
    assert advice in refusal("aerialphoto", **scene.trained, **flags, output=tmp_path / "map.tif")
