"""Times today's engine beside the last release's, as whole processes, in a Markdown table."""

from __future__ import annotations

import argparse
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

from . import timing
from .speed import LAUNCHER, OUR_SCALE, PHOTO, SCENE, SHEET, raleigh
from .speed_inputs import Inputs


def trained(inputs: Inputs) -> list[object]:
    return ["--input", inputs.image(SCENE), "--training-raster", inputs.training(SCENE)]


# For each algorithm: its input in words, its heap in MB, and its flags.
JOBS: dict[str, tuple[str, int, Callable[[Inputs], list[object]]]] = {
    "maxlikelihood": ("7,800²", 512, trained),
    "pyramid": ("7,800²", 1024, trained),
    "regionmerge": ("7,800²", 4096, trained),
    "classify": ("7,800²", 2048, trained),
    "glcm": ("2,000²", 512, lambda inputs: ["--input", inputs.grey(SHEET), "--window", 11]),
    "multiresolution": (
        "2,000²",
        4096,
        lambda inputs: ["--input", inputs.image(SHEET), "--scale", OUR_SCALE],
    ),
    "linkpyramid": (
        "1,000² RGB",
        4096,
        lambda inputs: ["--input", inputs.colour(PHOTO), "--radius", 5, "--coarseness", 1],
    ),
    "vectorize": ("800,000 polygons", 512, lambda inputs: ["--input", inputs.class_map(SCENE)]),
}

# The release wrote no overviews. These jobs are so quick that overviews are a large part of them.
TIMED_WITHOUT_OVERVIEWS = ("maxlikelihood", "glcm")


def row(algorithm: str, inputs: Inputs, release: str, folder: Path) -> str:
    size, heap, flags = JOBS[algorithm]
    ending = "gpkg" if algorithm == "vectorize" else "tif"
    words = [algorithm, "--quiet", *flags(inputs), "--output"]
    ours = [LAUNCHER, *words, folder / f"ours.{ending}"]
    options = {"JAVA_OPTS": f"-Xmx{heap}m"}
    commands = [(ours, options), ([release, *words, folder / f"release.{ending}"], options)]
    if algorithm in TIMED_WITHOUT_OVERVIEWS:
        commands.append((ours, {"JAVA_OPTS": f"-Xmx{heap}m -Dlandquilt.withoutOverviews=true"}))
    today, released, *bare = timing.in_turns(commands)
    cells = " | ".join(f"{each.seconds:.2f} | {each.megabytes:,.0f}" for each in (today, released))
    ratio = released.seconds / today.seconds
    bare_ratio = "".join(f"{released.seconds / each.seconds:.2f}" for each in bare)
    return f"| `{algorithm}`, {size} | {heap:,} | {cells} | **{ratio:.2f}** | {bare_ratio} |"


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/benchmark release", description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds scored/raleigh")
    parser.add_argument("--only", nargs="+", choices=JOBS, default=list(JOBS), help="some jobs")
    parser.add_argument("--work", type=Path, help="keeps the inputs for the next run")
    arguments = parser.parse_args()
    release = subprocess.check_output([LAUNCHER.with_name("build-release")], text=True).strip()
    with tempfile.TemporaryDirectory() as temporary:
        folder = (arguments.work or Path(temporary)).resolve()
        folder.mkdir(parents=True, exist_ok=True)
        inputs = Inputs(raleigh(arguments.data), folder)
        print(
            "| Job | Heap, MB | Seconds | Peak MB | Release, seconds | Peak MB | Ratio"
            " | Without overviews |"
        )
        print("|---|--:|--:|--:|--:|--:|--:|--:|")
        for algorithm in arguments.only:
            print(row(algorithm, inputs, release, Path(temporary)), flush=True)


if __name__ == "__main__":
    main()
