"""Times whole processes."""

from __future__ import annotations

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

# Runs are repeated, for their median, until they have taken this many seconds together.
ENOUGH_SECONDS = 20
MOST_RUNS = 5
FEWEST_TURNS = 5
MOST_TURNS = 15


@dataclass(frozen=True)
class Timing:
    seconds: float
    megabytes: float
    """Peak resident memory."""
    output: str


def once(words: Sequence[object], environment: Mapping[str, str] | None = None) -> Timing:
    command = [str(word) for word in words]
    print("  " + " ".join(command), file=sys.stderr, flush=True)
    # GNU time, because a child of this process would inherit its peak memory.
    with tempfile.TemporaryDirectory() as folder:
        peak = Path(folder) / "peak"
        start = time.perf_counter()
        process = subprocess.run(
            ["/usr/bin/time", "--format=%M", f"--output={peak}", *command],
            env={**os.environ, **(environment or {})},
            capture_output=True,
            text=True,
            check=False,
        )
        seconds = time.perf_counter() - start
        if process.returncode != 0:
            sys.exit(f"{command[0]} failed:\n{process.stdout[-2000:]}{process.stderr[-2000:]}")
        return Timing(seconds, int(peak.read_text()) / 1024, process.stdout)


def median(words: Sequence[object], environment: Mapping[str, str] | None = None) -> Timing:
    """The median time of up to five runs, with the highest peak of any."""
    runs: list[Timing] = []
    while len(runs) < MOST_RUNS and sum(run.seconds for run in runs) < ENOUGH_SECONDS:
        runs.append(_afresh(words, environment))
    return _summary(runs)


def in_turns(commands: Sequence[tuple[Sequence[object], Mapping[str, str]]]) -> list[Timing]:
    """The median times of commands, each with its environment, that take turns.

    A machine whose speed drifts then slows them all alike.
    """
    rounds: list[list[Timing]] = []
    while len(rounds) < FEWEST_TURNS or (
        len(rounds) < MOST_TURNS and sum(turns[0].seconds for turns in rounds) < ENOUGH_SECONDS
    ):
        rounds.append([_afresh(words, environment) for words, environment in commands])
    return [_summary(runs) for runs in zip(*rounds)]


def _afresh(words: Sequence[object], environment: Mapping[str, str] | None) -> Timing:
    """One run, after deleting a GeoPackage that is given as --output.

    The engine would otherwise replace the layer inside the file, which is a slower job than
    writing a new one.
    """
    for flag, path in zip(words, words[1:]):
        if flag == "--output" and str(path).endswith(".gpkg"):
            Path(str(path)).unlink(missing_ok=True)
    os.sync()
    return once(words, environment)


def _summary(runs: Sequence[Timing]) -> Timing:
    seconds = statistics.median(run.seconds for run in runs)
    return Timing(seconds, max(run.megabytes for run in runs), runs[-1].output)
