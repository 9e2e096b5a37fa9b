"""One Java process and the Py4J connection to it. Its other end is org.landquilt.bridge."""

from __future__ import annotations

import logging
import os
import re
import secrets
import subprocess
import sys
import threading
from collections import deque
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from .. import settings
from .errors import EngineError, EngineLost
from .java import NO_CONSOLE, find_java

_START_SECONDS = 120
_STOP_SECONDS = 5

# Py4J logs every command that it sends, the token included.
logging.getLogger("landquilt.py4j").propagate = False
logging.getLogger("landquilt.py4j").setLevel(logging.CRITICAL)


class Options(NamedTuple):
    java: str
    heap_megabytes: int
    temporary_folder: str
    variables: tuple[tuple[str, str], ...] = ()


class EngineProcess:
    """Starts the engine. Its methods may be called from any thread."""

    def __init__(self, options: Options) -> None:
        from .py4j.java_gateway import GatewayParameters, JavaGateway

        self.options = options
        self.pid = 0
        self._port = 0
        self._last_words: deque[str] = deque(maxlen=8)
        self._announced = threading.Event()
        java = find_java(options.java)
        token = secrets.token_hex(32)
        self._process = _launch(java, options)
        threading.Thread(target=self._read_output, daemon=True).start()
        assert self._process.stdin
        with suppress(OSError):
            self._process.stdin.write(f"{token}\n".encode())
        self._announced.wait(_START_SECONDS)
        if not self._port:
            self.kill()
            raise EngineError(
                f"The engine did not start with '{java}'{self._quote()}. "
                f"Check the Java folder and heap in {settings.PLACE}."
            )
        self._gateway = JavaGateway(
            gateway_parameters=GatewayParameters(port=self._port, auth_token=token)
        )

    def call(self, method: str, *arguments: Any) -> Any:
        """Calls a method of org.landquilt.bridge.Jobs."""
        from .py4j.protocol import Py4JError

        try:
            return getattr(self._gateway.entry_point, method)(*arguments)
        except Py4JError as error:
            self.kill()
            raise EngineLost(
                f"The engine stopped unexpectedly{self._quote()}. Run again, which starts a new "
                f"one. If this machine ran out of memory, lower the Java heap in {settings.PLACE}."
            ) from error

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def stop(self) -> None:
        """Lets the engine cancel its runs and end, which it does when its input closes."""
        self._close_input()
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(_STOP_SECONDS)
        self.kill()

    def kill(self) -> None:
        self._close_input()
        self._process.kill()
        self._process.wait()

    def _close_input(self) -> None:
        assert self._process.stdin
        self._process.stdin.close()

    def _read_output(self) -> None:
        assert self._process.stdout
        with self._process.stdout as output:
            for line in output:
                announcement = re.match(rb"listening (\d+) (\d+)", line)
                if announcement:
                    # On Windows the program that we started may be a shim with a PID of its own.
                    self._port, self.pid = map(int, announcement.groups())
                    self._announced.set()
                elif line.strip():
                    self._last_words.append(line.decode(errors="replace").strip())
        self._announced.set()

    def _quote(self) -> str:
        words = " ".join(self._last_words.copy())
        return f" (Java said: {words})" if words else ""


def _launch(java: Path, options: Options) -> subprocess.Popen[bytes]:
    heap = options.heap_megabytes
    # The engine keeps this much more for the docks' quick jobs; see org.landquilt.bridge.Jobs.
    for_docks = max(256, min(heap // 5, 1024))
    command = [
        str(java),
        f"-Xmx{heap + for_docks}m" if heap else "-XX:MaxRAMPercentage=50",
        "-XX:+UseParallelGC",
        "-XX:NewRatio=7",
        # scripts/landquilt gives the reasons for the compiler's options.
        "-XX:FreqInlineSize=60",
        "-XX:InlineSmallCode=700",
        "-XX:Tier3MinInvocationThreshold=4",
        "-XX:Tier4MinInvocationThreshold=8",
        "-XX:Tier4CompileThreshold=100000",
        "-XX:Tier4BackEdgeThreshold=400000",
        "-XX:GCTimeRatio=9",
        "-XX:-UsePerfData",
        "-Djava.awt.headless=true",
        "-Djava.net.preferIPv4Stack=true",
        "--enable-native-access=ALL-UNNAMED",
        # Lets the engine load the Vector API by itself, which prints no warning.
        "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
    ]
    environment = {**os.environ, **dict(options.variables)}
    # On Windows, Java turns letters of its command line that the ANSI code page lacks into "?".
    # So the jar is named relative to the working folder, and the temporary folder by a variable.
    if sys.platform == "win32":
        environment["TMP"] = os.path.normpath(options.temporary_folder)
    else:
        command.append(f"-Djava.io.tmpdir={options.temporary_folder}")
    command += ["-cp", "landquilt-engine.jar", "org.landquilt.bridge.Bridge"]
    if sys.platform == "linux" and sys.getfilesystemencoding() == "utf-8":
        # Java spells file names as its locale does, and in the C locale only in ASCII.
        environment["LC_ALL"] = "C.UTF-8"
    try:
        return subprocess.Popen(
            command,
            bufsize=0,
            cwd=Path(__file__).parent,
            env=environment,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            creationflags=NO_CONSOLE,
            # In its own session the engine does not get Ctrl+C, so qgis_process can cancel it
            # cleanly.
            start_new_session=True,
        )
    except OSError as error:
        raise EngineError(f"'{java}' could not be started: {error}. Reinstall Java.") from error
