"""Messages name parameters by key and flag. In QGIS they should name the dialog's labels."""

from __future__ import annotations

import re
from typing import Any

from .declarations import Declaration


class LabelledLog:
    """Passes a run's feedback on, with labels in what the log says."""

    def __init__(self, feedback: Any, declaration: Declaration) -> None:
        self._feedback = feedback
        self._declaration = declaration

    def pushInfo(self, text: str) -> None:
        self._feedback.pushInfo(with_labels(text, self._declaration))

    def pushWarning(self, text: str) -> None:
        self._feedback.pushWarning(with_labels(text, self._declaration))

    def __getattr__(self, name: str) -> Any:
        return getattr(self._feedback, name)


def with_labels(message: str, declaration: Declaration) -> str:
    """Turns `KEY (--flag)`, or either alone, into `"Label" (KEY)`. Scripts still need the key."""
    names = {}
    for parameter in declaration.parameters:
        flag = "--" + parameter.key.lower().replace("_", "-")
        spellings = (f"{parameter.key} ({flag})", parameter.key, flag)
        names.update(dict.fromkeys(spellings, f'"{parameter.label}" ({parameter.key})'))
    # What stands in single quotes is the user's own text, and is matched only to be passed over.
    quoted = r"(?<!\w)'.*?'(?!\w)"
    named = rf"(?<![\w/\\.(-])(?:{'|'.join(map(re.escape, names))})(?![\w/\\-]|\.\w)"
    return re.sub(f"{quoted}|{named}", lambda match: names.get(match[0], match[0]), message)
