"""A standalone Spark cluster on loopback."""

import os
import signal
import subprocess
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import pytest
from engine.support import ROOT


@dataclass(frozen=True)
class Cluster:
    master: str
    logs: Path
    process_group: int

    def executors(self):
        """The process id of each running executor, and its log."""
        for process in Path("/proc").glob("[0-9]*"):
            with suppress(OSError):
                pid = int(process.name)
                is_ours = os.getpgid(pid) == self.process_group
                if is_ours and b"ExecutorBackend" in (process / "cmdline").read_bytes():
                    yield pid, (process / "cwd" / "stderr").read_text()


@pytest.fixture
def cluster(tmp_path):
    logs = tmp_path / "cluster"
    command = [ROOT / "scripts" / "spark-cluster", logs]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, start_new_session=True) as it:
        try:
            master = it.stdout.readline().strip()
            assert master.startswith("spark://127.0.0.1:")
            yield Cluster(master, logs, it.pid)
        finally:
            with suppress(ProcessLookupError):
                os.killpg(it.pid, signal.SIGKILL)
