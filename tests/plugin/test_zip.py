"""The zip as users get it."""

import configparser
import posixpath
import re
import subprocess
from urllib.parse import unquote, urlsplit
from zipfile import ZipFile

import package
import pytest
from packing import licences

from plugin.harness import ROOT, built_zip


def shipped(folder):
    with ZipFile(built_zip()) as archive:
        names = [name for name in archive.namelist() if name.startswith(f"landquilt/{folder}/")]
        return {name.split("/", 2)[2]: archive.read(name) for name in names}


def test_the_unpacked_zip_runs_from_the_command_line(stripes, tmp_path):
    folder = tmp_path / "my tools"
    subprocess.run(["unzip", "-q", built_zip(), "-d", folder], check=True)
    engine = folder / "landquilt/engine"
    flags = ["--input", stripes.image, "--training", stripes.training, "--class-field", "code"]
    command = [engine / "landquilt", "maxlikelihood", *flags, "--output", "map.tif"]
    subprocess.run(command, cwd=tmp_path, check=True)
    assert stripes.is_map(tmp_path / "map.tif")
    for name in (
        "landquilt.cmd",
        "LICENSE",
        "py4j/LICENSE.txt",
        "../LICENSE",
        "../THIRD-PARTY.md",
    ):
        assert (engine / name).stat().st_size


def test_the_zip_is_well_under_the_repositorys_limit():
    assert built_zip().stat().st_size <= 22_000_000


def test_every_library_comes_with_its_terms():
    files = shipped("licenses")
    rows = {row.split(" | ")[0][2:]: row for row in files["README.md"].decode().splitlines()}
    for name, words in [
        ("SLF4J", b"Permission is hereby granted"),
        ("EPSG Geodetic Parameter Dataset", b"Distribution for profit is forbidden"),
        ("GeoTools", b"GNU LESSER GENERAL PUBLIC LICENSE"),
        ("Apache Commons", b"This product includes software developed at"),
        ("HyperSQL", b"The HSQL Development Group"),
    ]:
        assert any(words in files[link] for link in re.findall(r"\]\((.*?)\)", rows[name])), name


def test_the_build_refuses_a_library_whose_terms_are_not_known(tmp_path):
    with ZipFile(tmp_path / "engine.jar", "w") as jar:
        jar.writestr("javax/media/jai/JAI.class", "")
    with pytest.raises(SystemExit, match="javax/media/jai"):
        list(licences.entries(tmp_path / "engine.jar", []))


def test_the_publishers_details_reach_the_metadata():
    publisher = {"email": "maps@example.org", "tracker": "https://example.org/a%20b?c=d"}
    metadata = configparser.ConfigParser()
    metadata.read_string(dict(package.source(publisher))["metadata.txt"].decode())
    assert {key: metadata["general"][key] for key in publisher} == publisher
    assert "repository" not in metadata["general"]


def test_every_link_of_the_shipped_manual_works_offline():
    files = shipped("manual")
    pages = {name: text.decode() for name, text in files.items() if name.endswith(".html")}
    broken = []
    for name, page in pages.items():
        for attribute, link in re.findall(r'\b(href|src)="([^"]*)"', page):
            url = urlsplit(link)
            if url.scheme and attribute == "href":
                continue
            path = posixpath.join(posixpath.dirname(name), unquote(url.path))
            target = posixpath.normpath(path) if url.path else name
            if target not in files or (
                url.fragment and f'id="{url.fragment}"' not in pages[target]
            ):
                broken.append((name, link))
    assert "index.html" in pages
    assert not broken


def test_the_readmes_links_lead_to_files():
    links = re.findall(r"\]\((?!https?:)([^)#]+)", (ROOT / "README.md").read_text())
    assert links
    assert [link for link in links if not (ROOT / link).exists()] == []
