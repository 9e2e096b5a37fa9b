"""A table of points trains from qgis_process, which opens no project and loads no layer."""

import numpy as np
import pytest
from engine import support


# OGR opens the first, but not the second.
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_csv_file_with_decimal_commas_trains_with_its_one_class_field(
    qgis_process, stripes, tmp_path, encoding
):
    left, width, _, top, _, height = support.TRANSFORM
    rows = [
        f"{left + (x + 0.55) * width};{top + (y + 0.55) * height};{stripes.truth[y, x]}"
        for y in range(0, 90, 5)
        for x in range(5, 120, 10)
    ]
    table = tmp_path / "points.csv"
    table.write_text("\n".join(["x;y;class", *rows]).replace(".", ","), encoding)
    parameters = {"INPUT": stripes.image, "TRAINING": table, "OUTPUT": tmp_path / "map.tif"}

    qgis_process.run("landquilt:maxlikelihood", parameters)

    assert np.mean(support.read_raster(tmp_path / "map.tif") == stripes.truth) > 0.9
