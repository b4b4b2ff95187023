"""An algorithm's pseudocode, as one run shows it."""

import re
from textwrap import dedent
from typing import Protocol

from kpcore.search.tracing.setting import Setting


class Listing(Protocol):
    lines: tuple[str, ...]

    def line_of(self, label: str, /) -> int:
        """Where a step happens, from 1."""


class Pseudocode:
    def __init__(self, declared: str, setting: Setting) -> None:
        text = "\n".join(setting.select(dedent(declared).split("\n")))
        marked = [line.split(" @") for line in re.sub(r"\n{3,}", "\n\n", text).strip().split("\n")]
        self.lines = tuple(line for line, *_ in marked)
        # A label that is on several lines belongs to the last one shown.
        self._line_of = {
            label: number for number, (_, *labels) in enumerate(marked, 1) for label in labels
        }

    def line_of(self, label: str, /) -> int:
        return self._line_of[label]
