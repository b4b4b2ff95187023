"""The input options: what to keep of the files, and what overrides a guess."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any

from kpcore.model.errors import InputError, choose
from kpcore.model.values import Pair, labels, names, number, pair, whole

# These may differ from file to file: give a dict by file name, with "*" for the rest.
PER_FILE = (
    "format",
    "encoding",
    "separator",
    "decimal",
    "header",
    "sheet",
    "layout",
    "columns",
    "split",
    "part_column",
    "weight_column",
    "relation_column",
)
MARKS = {"comma": ",", "semicolon": ";", "slash": "/", "bar": "|", "space": " ", "newline": "\n"}
LAYOUTS = ("edges", "nodes", "matrix", "lists", "baskets")


@dataclass(frozen=True)
class ReadOptions:
    general: bool = False
    two_mode: bool = False
    parts: Sequence[str] = ()
    relations: Sequence[str] = ()
    chain: bool = False
    ignore_pair: Sequence[Pair] = ()
    min_weight: Mapping[Pair | None, float] = field(default_factory=dict)  # None: every pair
    without: Sequence[str] = ()
    max_degree: Mapping[str | None, int] = field(default_factory=dict)  # None: every part
    prefix: str | None = None
    rename_part: Mapping[str, str] = field(default_factory=dict)
    ignore_case: bool = False
    format: str | None = None
    encoding: str | None = None
    separator: str | None = None
    decimal: str | None = None
    header: bool | None = None
    sheet: str | None = None
    layout: str | None = None
    columns: Sequence[str] = ()
    split: Mapping[str | None, str] = field(default_factory=dict)  # None: every vertex column
    part_column: str | None = None
    weight_column: str | None = None
    relation_column: str | None = None
    by_file: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)

    def for_file(self, name: str) -> ReadOptions:
        return replace(self, **self.by_file.get(name, {}))


def read_options(**given: Any) -> ReadOptions:
    """Options from keywords, in any of the forms that `read` accepts."""
    shared: dict[str, Any] = {}
    by_file: dict[str, dict[str, Any]] = {}
    for option, value in given.items():
        if option == "by_file" or option not in {entry.name for entry in fields(ReadOptions)}:
            raise TypeError(f"unknown input option {option!r}")
        values = value if option in PER_FILE and isinstance(value, Mapping) else {"*": value}
        for file, entry in values.items():
            if entry is not None:
                target = shared if file == "*" else by_file.setdefault(file, {})
                target[option] = _normal(option, entry)
    options = ReadOptions(**shared, by_file=by_file)
    if options.general and (options.two_mode or options.ignore_pair or options.chain):
        raise InputError(
            "--general means no parts, so --two-mode, --ignore-pair and --chain cannot go with it."
        )
    return options


def _normal(option: str, value: Any) -> Any:
    if option in ("parts", "relations", "columns"):
        return names(value)
    if option == "without":
        return labels(value)
    if option == "max_degree":
        entries = value if isinstance(value, Mapping) else {None: value}
        return {
            None if part in (None, "*") else str(part): whole(
                int(most) if isinstance(most, str) and most.strip().isdecimal() else most,
                "max_degree",
                0,
            )
            for part, most in entries.items()
        }
    if option == "layout":
        return choose(value, LAYOUTS, "layout")
    if option == "decimal":
        return choose(value, ".,", "decimal mark")
    if option == "ignore_pair":
        plain = len(value) == 2 and all(isinstance(item, str) and "," not in item for item in value)
        return tuple(pair(item) for item in ([value] if isinstance(value, str) or plain else value))
    if option == "split":
        return dict(map(_column_and_mark, [value] if isinstance(value, str) else value))
    if option == "rename_part":
        renames = {str(old).strip(): str(new).strip() for old, new in dict(value).items()}
        if "*" in renames or "" in renames.values():
            raise InputError("Write --rename-part as OLD=NEW.")
        return renames
    if option == "min_weight":
        entries = value if isinstance(value, Mapping) else {None: value}
        return {
            None if key in (None, "*") else pair(key): number(least, "min_weight")
            for key, least in entries.items()
        }
    return value


def _column_and_mark(entry: str) -> tuple[str | None, str]:
    """ "gene=/" or "/". The mark of "none" is empty."""
    both = re.fullmatch(r"(.+?)=(.+)", entry, re.DOTALL)
    name, mark = (both[1].strip(), both[2]) if both else (None, entry)
    if not mark:
        raise InputError("--split needs the mark between the entries of a list, such as ; or |.")
    return name, {**MARKS, "pipe": "|", "none": ""}.get(mark.casefold(), mark)


def in_python(words: str) -> str:
    """How to write the first option that a note or an error names. Empty if it names none."""
    flag = re.search(r"(?<![\w-])--(no-)?(?:input-)?([a-z][a-z-]+)", words)
    keyword = flag[2].replace("-", "_") if flag else ""
    if not flag or keyword not in {entry.name for entry in fields(ReadOptions)}:
        return ""
    switch = keyword == "header" or getattr(ReadOptions, keyword, None) is False
    return f"In Python, {flag[0]} is {keyword}={not flag[1] if switch else '...'}."
