"""Usage, from the top folder after scripts/demo: python3 -m docs.pictures [SUBJECT ...]"""

import importlib
import pkgutil
import sys
import tempfile
from pathlib import Path

from . import __path__ as package_path

SUBJECTS = [
    module.name
    for module in pkgutil.iter_modules(package_path)
    if module.name not in ("__main__", "drawing")
]

for subject in sys.argv[1:] or SUBJECTS:
    with tempfile.TemporaryDirectory() as work:
        importlib.import_module(f".{subject}", __package__).draw(Path(work))
