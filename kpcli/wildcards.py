"""Wildcards in the names of input files, which Windows leaves to each program.

Only file arguments are expanded. Quotes are gone by the time we see a word, so they could not
protect the * in an option such as --min-weight.
"""

import glob
import os
from collections.abc import Sequence
from typing import Any

_EXCEL_LOCK = "~$"  # how the hidden file beside an open workbook begins


def expand_wildcards(group: Any) -> None:
    """Have each subcommand expand its list of files."""
    for command in group.commands.values():
        for parameter in command.params:
            if parameter.param_type_name == "argument" and parameter.nargs == -1:
                parameter.callback = _expanded


def _expanded(_context: object, _parameter: object, names: Sequence[str]) -> tuple[str, ...]:
    return tuple(match for name in names or () for match in _matches(name))


def _matches(name: str) -> list[str]:
    """In order of name. A pattern that matches nothing stays, to be reported as missing."""
    pattern = os.path.expanduser(name)  # noqa: PTH111 - Path would respell sample:NAME or ./NAME
    paths = glob.glob(pattern.replace("[", "[[]"), recursive=True)  # noqa: PTH207
    kept = (path for path in paths if not os.path.basename(path).startswith(_EXCEL_LOCK))  # noqa: PTH119
    return sorted(kept) or [name]
