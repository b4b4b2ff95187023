"""A file's bytes, and its text. Every reader starts here."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from kpcore.files.doubt import Doubt, doubt
from kpcore.files.raw.encoding import SNIFF_BYTES, evident_encoding, likely_code_pages
from kpcore.model import limits
from kpcore.model.errors import InputError, quoted
from kpcore.model.progress import Tick

_CONTROL = re.compile("[\x00-\x08\x0e-\x19]")
_NOT_BRACKETS = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[^"\[\]{}]+')
_AROUND_JSON = re.compile(r"^(?:#|//|```).*", re.MULTILINE)  # as pasted from elsewhere
_LINES_PER_TICK = 50_000
_PACKED = re.compile(r"\.(gz|bz2|xz|zip)$", re.IGNORECASE)


@dataclass(eq=False)
class Source:
    name: str
    data: bytes
    encoding: str | None = None  # None: work it out
    notes: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    archive: str | None = None  # the name of the zip or tar file that held it
    archive_note: str | None = None  # unlike `notes`, the same however the file is read
    tick: Tick = bool

    def __post_init__(self) -> None:
        if self.archive_note and self.archive_note not in self.notes:
            self.notes = [self.archive_note, *self.notes]

    @property
    def suffix(self) -> str:
        return Path(_PACKED.sub("", self.name.lower())).suffix

    @property
    def stem(self) -> str:
        return Path(_PACKED.sub("", Path(self.name).name)).stem

    @cached_property
    def text(self) -> str:
        """The content with "\\n" line ends, and no byte-order mark."""
        encoding = self.encoding or self._guess_encoding()
        try:
            text = self.data.decode(encoding)
        except LookupError:
            raise self.error(
                f"there is no encoding {quoted(encoding)}; try utf-8 or cp1252"
            ) from None
        except UnicodeError as fault:
            line = self.data.count(b"\n", 0, getattr(fault, "start", 0)) + 1
            raise self.error(f"this is not {encoding} text; give its --encoding", line) from None
        if "\0" in text or _CONTROL.search(text, 0, SNIFF_BYTES):
            raise self.error("this is not text, nor a workbook or Parquet file; save it as CSV")
        if "\r" in text:
            text = text.replace("\r\n", "\n").replace("\r", "\n")
        # Joined files keep their marks, and DOS programs end a file with Ctrl-Z.
        return text.replace("\ufeff", "").removesuffix("\x1a")

    def error(self, cause: str, line: int | None = None) -> InputError:
        return located_error(self.name, cause, line)

    def lines(self, comment_marks: str) -> Iterator[tuple[int, str]]:
        """Each line that is neither empty nor a comment, trimmed, with its number."""
        lines = self.text.split("\n")
        for number, raw in enumerate(lines, 1):
            if not number % _LINES_PER_TICK:
                self.tick(number / len(lines))
            if (line := raw.strip()) and line[0] not in comment_marks:
                yield number, line

    def check_depth(self, depth: int) -> None:
        if depth > limits.MAX_NESTING:
            raise self.error(f"it is nested more than {limits.MAX_NESTING} deep, the limit")

    def json(self) -> Any:
        depth = 0
        for bracket in _NOT_BRACKETS.sub("", self.text):
            depth += 1 if bracket in "[{" else -1
            self.check_depth(depth)
        try:
            return json.loads(_AROUND_JSON.sub("", self.text))
        except ValueError as fault:
            cause = f"it is not valid JSON ({getattr(fault, 'msg', 'a number is too long')})"
            raise self.error(cause, getattr(fault, "lineno", None)) from None

    def _guess_encoding(self) -> str:
        if encoding := evident_encoding(self.data):
            return encoding
        guess, *rivals = likely_code_pages(self.data)
        self.notes.append(
            f"not UTF-8, so read as {guess.encoding}; if {quoted(guess.example)} looks wrong, give "
            "the --encoding"
        )
        self.doubts += [
            doubt(
                f"its encoding is in doubt. If {quoted(guess.example)} should be "
                f"{quoted(rival.example)}, give --encoding {rival.encoding}.",
                f"Read it as {rival.encoding}",
                file=self.name,
                encoding=rival.encoding,
            )
            for rival in rivals
        ]
        return guess.encoding


def located_error(file: str, cause: str, line: int | None = None) -> InputError:
    place = file if line is None else f"{file}, line {line}"
    return InputError(f"{place}: {cause}" + ("" if cause.endswith("?") else "."))


def too_large(name: str) -> InputError:
    return located_error(name, f"it holds more than {limits.MAX_FILE_BYTES >> 20:,} MiB, the limit")
