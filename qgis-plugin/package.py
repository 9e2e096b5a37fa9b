"""Builds target/landquilt.zip from the plugin's source, the built engine, py4j and the manual.

Usage: python3 package.py [JAVA [KEY=VALUE ...]], with further lines for metadata.txt.
`mvn package` runs it.
"""

from __future__ import annotations

import io
import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path, PurePosixPath
from xml.etree import ElementTree

from packing import PLUGIN, ROOT, TARGET, Entries, licences, manual

ENGINE = ROOT / "java-engine/target/landquilt-engine.jar"
CLASS_PATH = ENGINE.with_name("runtime-classpath")
LAUNCHERS = [ROOT / "scripts/landquilt", ROOT / "scripts/landquilt.cmd"]
PUBLISHER_KEYS = ["email", "repository", "tracker", "homepage"]

# Other plugins may bring another py4j, so ours must never be imported or log by that name.
PY4J_EDITS = [
    (r"(?m)^from py4j\.", "from ."),
    (r"(?m)^from py4j import", "from . import"),
    (r'__import__\("py4j\.', '__import__(__package__ + ".'),
    (r'getLogger\("py4j', 'getLogger("landquilt.py4j'),
    (r"\blogging\.(exception|info|debug|warning)\(", r"logger.\1("),
]


def pom_value(path: str) -> str:
    return ElementTree.parse(ROOT / "pom.xml").findtext(path, "")


def source(publisher: dict[str, str]) -> Entries:
    package = PLUGIN / "landquilt"
    for file in sorted(package.rglob("*")):
        if file.is_file() and "__pycache__" not in file.parts:
            content = file.read_bytes()
            if file.name == "metadata.txt":
                content = content.replace(b"@VERSION@", pom_value("{*}version").encode())
                for key, value in publisher.items():
                    # QGIS reads the file with configparser, for which a percent sign is special.
                    content += f"{key}={value.replace('%', '%%')}\n".encode()
            yield file.relative_to(package).as_posix(), content
    yield "LICENSE", (PLUGIN / "LICENSE").read_bytes()
    yield "THIRD-PARTY.md", (ROOT / "THIRD-PARTY.md").read_bytes()


def uncompressed(jar: Path) -> bytes:
    """The jar with its files stored. The zip then compresses them together, which gains more."""
    copy = io.BytesIO()
    with zipfile.ZipFile(jar) as packed, zipfile.ZipFile(copy, "w") as stored:
        for name in packed.namelist():
            stored.writestr(zipfile.ZipInfo(name), packed.read(name))
    return copy.getvalue()


def engine(java: str) -> Entries:
    declarations = "target/declarations.json"
    # Relative paths, because Java cannot take every folder's name on its command line.
    jar = f"../{ENGINE.relative_to(ROOT).as_posix()}"
    command = [java, "-cp", jar, "org.landquilt.cli.DeclarationsJson", declarations]
    subprocess.run(command, cwd=PLUGIN, check=True)
    yield "provider/declarations.json", (PLUGIN / declarations).read_bytes()
    yield f"engine/{ENGINE.name}", uncompressed(ENGINE)
    for file in (ROOT / "LICENSE", *LAUNCHERS):
        yield f"engine/{file.name}", file.read_bytes()
    jars = CLASS_PATH.read_text(encoding="utf-8").split(os.pathsep)
    yield from licences.entries(ENGINE, [Path(jar) for jar in jars if jar])


def py4j() -> Entries:
    wheel = TARGET / f"py4j-{pom_value('{*}properties/{*}py4j.version')}-py2.py3-none-any.whl"
    if not wheel.exists():
        download = [sys.executable, "-m", "pip", "download", "--quiet", "--no-deps"]
        subprocess.run(
            [*download, "-r", "requirements.txt", "-d", "target"], cwd=PLUGIN, check=True
        )
    with zipfile.ZipFile(wheel) as archive:
        for name in map(PurePosixPath, sorted(archive.namelist())):
            if str(name.parent) == "py4j" or name.name == "LICENSE.txt":
                text = archive.read(str(name)).decode()
                for pattern, replacement in PY4J_EDITS:
                    text = re.sub(pattern, replacement, text)
                yield f"engine/py4j/{name.name}", text.encode()


def main(java: str = "java", *metadata: str) -> None:
    publisher = {key: value for key, value in (line.split("=", 1) for line in metadata) if value}
    TARGET.mkdir(exist_ok=True)
    draft = TARGET / "landquilt.zip.part"
    with zipfile.ZipFile(draft, "w") as archive:
        for name, content in (*source(publisher), *engine(java), *py4j(), *manual.entries()):
            entry = zipfile.ZipInfo(f"landquilt/{name}")
            entry.external_attr = (0o100755 if content.startswith(b"#!") else 0o100644) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    finished = draft.replace(TARGET / "landquilt.zip")
    print(f"Built {finished} ({finished.stat().st_size / 1e6:.1f} MB)")
    if missing := [key for key in PUBLISHER_KEYS if key not in publisher]:
        print(f"To publish it, the build needs {', '.join(missing)}: see docs/publishing.md.")


if __name__ == "__main__":
    main(*sys.argv[1:])
