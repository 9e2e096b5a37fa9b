"""The manual that the build puts into the plugin as HTML, so that help needs no network."""

from __future__ import annotations

from pathlib import Path

from qgis.PyQt.QtCore import QUrl

_FOLDER = Path(__file__).with_name("manual")
# The algorithms that share a page. Any other has a page of its own name, or only its parameters.
_SHARED_PAGES = {
    "methods/accuracy": ("samplepoints",),
    "methods/aerialphoto": ("objectclassify",),
    "methods/maxlikelihood": ("signatures",),
    "methods/regions": ("vectorize", "cleanup", "regroup", "correct"),
    "methods/scenes": ("loadscene", "composite"),
    "methods/spice": ("scatterplot", "partition", "lookup", "labelpartitions", "isodata"),
    "methods/texture": ("smooth", "glcm", "hlac"),
    "methods/transforms": ("tasseledcap", "components"),
}


def page_url(page: str) -> str:
    """The address of a page such as "tutorial" or "methods/classify"."""
    return bytes(QUrl.fromLocalFile(str(_FOLDER / f"{page}.html")).toEncoded()).decode()


def page_of(algorithm: str) -> str:
    """The page that explains an algorithm."""
    shared = [page for page, algorithms in _SHARED_PAGES.items() if algorithm in algorithms]
    pages = (f"methods/{algorithm}", *shared)
    found = (page for page in pages if (_FOLDER / f"{page}.html").is_file())
    return next(found, f"reference/{algorithm}")
