"""The list of third-party software in the engine's jar, and the texts that its terms require."""

from __future__ import annotations

import configparser
import re
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path, PurePosixPath
from zipfile import ZipFile

from . import ROOT, Entries

FOLDER = ROOT / "licenses"
OWN_FILES = re.compile(r"org/landquilt/|META-INF/(MANIFEST\.MF|services/)")
LICENCE_FILE = re.compile(r"(?i)(^|/)(licen[cs]e|notice)(\.(txt|md|zentus))?$")
HEADING = """# Third-party software

The engine's jar holds the software below, each part under its own terms. The texts lie beside this
file; where several parts share one, each part's copyright line here belongs at its head.
`../THIRD-PARTY.md` says how to get the sources and how to change a library.

| Software | Version and dependency | Copyright | Licence | Texts |
|---|---|---|---|---|
"""


def entries(engine: Path, dependencies: Iterable[Path]) -> Entries:
    """The list and its texts. Exits if the jar holds a file whose terms are not known."""
    components = configparser.ConfigParser(interpolation=None)
    components.read(FOLDER / "components.ini", encoding="utf-8")
    owners = _owners(engine, components)
    sources: dict[str, list[str]] = defaultdict(list)
    texts: dict[str, dict[str, bytes]] = defaultdict(dict)
    for dependency in sorted(dependencies, key=lambda path: path.name):
        with ZipFile(dependency) as jar:
            files = {(file.filename, file.CRC) for file in jar.infolist()}
            for name in sorted({owners[file] for file in files & owners.keys()}):
                sources[name].append(_version(jar, dependency, components[name]))
                for member in _licence_files(jar, components[name]):
                    file = f"{dependency.stem}/{PurePosixPath(member).name}"
                    texts[name][file] = jar.read(member)
    table = HEADING
    for name in sorted(set(owners.values()), key=str.lower):
        component = components[name]
        for text in component.get("texts", "").split():
            source = ROOT / "LICENSE" if text == "Apache-2.0" else FOLDER / f"{text}.txt"
            texts[name][f"{text}.txt"] = source.read_bytes()
        if not sources[name] or not texts[name]:
            raise SystemExit(f"{name} is in the jar, but its version or licence text is not found.")
        links = ", ".join(f"[{file}]({file})" for file in texts[name])
        cells = [name, ", ".join(sources[name]), component["copyright"], component["licence"]]
        table += f"| {' | '.join(cells)} | {links} |\n"
    yield "licenses/README.md", table.encode()
    shipped = {file: content for each in texts.values() for file, content in each.items()}
    for file in sorted(shipped):
        yield f"licenses/{file}", shipped[file]


def _owners(engine: Path, components: configparser.ConfigParser) -> dict[tuple[str, int], str]:
    """The component of each third-party file, by name and checksum: two jars may share a name."""
    claims = {
        path: name for name in components.sections() for path in components[name]["paths"].split()
    }
    longest_first = sorted(claims, key=len, reverse=True)
    owners = {}
    with ZipFile(engine) as jar:
        for file in jar.namelist():
            if file.endswith("/") or OWN_FILES.match(file):
                continue
            claim = next((path for path in longest_first if file.startswith(path)), None)
            if claim is None:
                raise SystemExit(
                    f"The terms of '{file}' in the engine's jar are not known. Leave it out in "
                    "java-engine/pom.xml, or add its library to licenses/components.ini."
                )
            owners[file, jar.getinfo(file).CRC] = claims[claim]
    return owners


def _version(jar: ZipFile, dependency: Path, component: configparser.SectionProxy) -> str:
    if "bundled" not in component:
        return dependency.stem
    properties = f"META-INF/maven/{component['bundled']}/pom.properties"
    text = jar.read(properties).decode() if properties in jar.namelist() else ""
    version = re.search(r"(?m)^version=(\S+)", text)
    return f"{version.group(1) + ' ' if version else ''}in {dependency.stem}"


def _licence_files(jar: ZipFile, component: configparser.SectionProxy) -> list[str]:
    # A jar that bundles several libraries keeps the LICENSE of just one of them.
    if "bundled" in component:
        return component.get("members", "").split()
    return [file for file in jar.namelist() if LICENCE_FILE.search(file)]
