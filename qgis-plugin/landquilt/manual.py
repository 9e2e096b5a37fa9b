"""The manual that the build puts into the plugin as HTML, so that help needs no network."""

from __future__ import annotations

from functools import cache
from pathlib import Path

from qgis.PyQt.QtCore import QUrl

_FOLDER = Path(__file__).with_name("manual")


def page_url(page: str) -> str:
    """The address of a page such as "tutorial" or "methods/classify"."""
    return bytes(QUrl.fromLocalFile(str(_FOLDER / f"{page}.html")).toEncoded()).decode()


def page_of(algorithm: str) -> str:
    """The method page that introduces an algorithm, or else its list of parameters."""
    link = f"reference/{algorithm}.html".encode()
    pages = _method_pages()
    if algorithm in pages:
        return f"methods/{algorithm}"
    mentions = [(html.index(link), name) for name, html in pages.items() if link in html]
    return f"methods/{min(mentions)[1]}" if mentions else f"reference/{algorithm}"


@cache
def _method_pages() -> dict[str, bytes]:
    return {file.stem: file.read_bytes() for file in _FOLDER.glob("methods/*.html")}
