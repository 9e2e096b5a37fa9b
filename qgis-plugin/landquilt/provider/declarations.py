"""The algorithms' declarations, which the build takes from the engine as JSON."""

from __future__ import annotations

import json
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any, NamedTuple


@dataclass(frozen=True)
class Parameter:
    key: str
    kind: str
    label: str
    help: str
    required: bool
    advanced: bool
    choices: list[str]
    extensions: list[str]
    default: Any = None
    parent: str | None = None
    minimum: float | None = None
    maximum: float | None = None

    @property
    def is_output(self) -> bool:
        return self.kind.endswith("-output")


class Result(NamedTuple):
    key: str
    label: str
    is_number: bool


@dataclass(frozen=True)
class Declaration:
    id: str
    group: str
    group_id: str
    title: str
    summary: str
    help: str
    tags: list[str]
    parameters: list[Parameter]
    results: list[Result]

    def has(self, key: str) -> bool:
        return any(parameter.key == key for parameter in self.parameters)


def read_declarations() -> list[Declaration]:
    declarations = []
    for entry in json.loads(Path(__file__).with_name("declarations.json").read_bytes()):
        entry["parameters"] = [Parameter(**_known(Parameter, p)) for p in entry["parameters"]]
        entry["results"] = [Result(r["key"], r["label"], r["isNumber"]) for r in entry["results"]]
        declarations.append(Declaration(**_known(Declaration, entry)))
    return declarations


def _known(record: type, entry: dict[str, Any]) -> dict[str, Any]:
    return {field.name: entry[field.name] for field in fields(record) if field.name in entry}
