"""A file's bytes, unpacked and decoded. Every reader starts here."""

from __future__ import annotations

import codecs
import io
import json
import os
import re
import zlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

import charset_normalizer

from kpcore import limits
from kpcore.errors import InputError, quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SNIFF_BYTES = 1 << 16
_CONTROL = re.compile("[\x00-\x08\x0e-\x19]")
_NOT_BRACKETS = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[^"\[\]{}]+')
_AROUND_JSON = re.compile(r"^(?:#|//|```).*", re.MULTILINE)  # as pasted from elsewhere
_FOREIGN_WORD = re.compile(r"[A-Za-z]*[^\x00-\x7f][^\s,;|\"]*")


@dataclass(eq=False)
class Source:
    name: str
    data: bytes
    encoding: str | None = None  # None: work it out
    notes: list[str] = field(default_factory=list)

    @property
    def suffix(self) -> str:
        return Path(self.name.lower().removesuffix(".gz")).suffix

    @property
    def stem(self) -> str:
        return Path(Path(self.name).name.removesuffix(".gz")).stem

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
        if "\0" in text or _CONTROL.search(text, 0, _SNIFF_BYTES):
            raise self.error("this is not text, nor a workbook or Parquet file; save it as CSV")
        if "\r" in text:
            text = text.replace("\r\n", "\n").replace("\r", "\n")
        # Joined files keep their marks, and DOS programs end a file with Ctrl-Z.
        return text.replace("\ufeff", "").removesuffix("\x1a")

    def error(self, cause: str, line: int | None = None) -> InputError:
        return located_error(self.name, cause, line)

    def lines(self, comment_marks: str) -> Iterator[tuple[int, str]]:
        """Each line that is neither empty nor a comment, trimmed, with its number."""
        for number, raw in enumerate(self.text.split("\n"), 1):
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
        data = self.data
        for mark, encoding in _MARKS:
            if data.startswith(mark):
                return encoding
        head = data[:_SNIFF_BYTES]
        even, odd = head[::2].count(0), head[1::2].count(0)
        if max(even, odd) > len(head) / 8 and min(even, odd) < len(head) / 32:
            return "utf-16-be" if even > odd else "utf-16-le"
        declared = re.match(rb"<\?xml[^>]*encoding=[\"']([\w.-]+)", head)
        if data.isascii() or _decodes(data, "utf-8"):
            return "utf-8"
        if declared:
            return declared[1].decode()
        if b"\0" in head:
            return "latin-1"  # binary: `text` refuses it
        return self._legacy_encoding()

    def _legacy_encoding(self) -> str:
        """No file says which code page it uses, so the guess is always shown."""
        foreign = [line for line in self.data.split(b"\n") if not line.isascii()]
        lenient = b"\n".join(foreign[:2000]).decode("utf-8", "replace")
        if len(re.findall("[^\x00-\x7f\ufffd]", lenient)) > 1.5 * lenient.count("\ufffd"):
            return "utf-8"  # with a stray byte, whose line `text` names
        sample = b"\n".join(foreign[:2000])
        # Western text has accents one or two at a time. Detectors misjudge it on short samples.
        runs = re.findall(rb"[\x80-\xff]+", sample)
        western = sum(len(run) > 2 for run in runs) <= len(runs) / 20
        if western and _decodes(self.data, "cp1252"):
            inside_words = re.findall(rb"[a-z][\x80-\x91\x98-\x9f][a-z]", sample)
            encoding = "mac-roman" if len(inside_words) > len(runs) / 3 else "cp1252"
        elif best := charset_normalizer.from_bytes(sample).best():
            encoding = best.encoding
        else:
            raise self.error(
                "the text is in no encoding that can be recognised; give its --encoding"
            )
        example = _FOREIGN_WORD.search(sample.decode(encoding, "replace"))
        self.notes.append(
            f"not UTF-8, so read as {encoding}; if {quoted(example[0] if example else '')} "
            "looks wrong, give the --encoding"
        )
        return encoding


def located_error(file: str, cause: str, line: int | None = None) -> InputError:
    place = file if line is None else f"{file}, line {line}"
    return InputError(f"{place}: {cause}" + ("" if cause.endswith("?") else "."))


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeError:
        return False
    return True


def too_large(name: str) -> InputError:
    return located_error(name, f"it holds more than {limits.MAX_FILE_BYTES >> 20:,} MiB, the limit")


def from_bytes(name: str, data: bytes) -> Source:
    if data[:2] == b"\x1f\x8b":
        data = _gunzip(name, data)
    if len(data) > limits.MAX_FILE_BYTES:
        raise too_large(name)
    if not data or data.isspace():
        raise located_error(name, "the file is empty")
    return Source(name, data)


def from_path(path: str | os.PathLike[str]) -> Source:
    name = os.fspath(path)
    try:
        if Path(name).stat().st_size > limits.MAX_FILE_BYTES:
            raise too_large(name)
        with Path(name).open("rb") as file:
            # A pipe or a device has no size to check first.
            data = file.read() if Path(name).is_file() else _read_capped(name, file)
    except OSError as fault:
        raise located_error(name, f"it cannot be read ({fault.strerror or fault})") from None
    return from_bytes(name, data)


def _read_capped(name: str, file: io.BufferedIOBase) -> bytes:
    whole = io.BytesIO()
    while block := file.read(1 << 24):
        whole.write(block)
        if whole.tell() > limits.MAX_FILE_BYTES:
            raise too_large(name)
    return whole.getvalue()


def _gunzip(name: str, data: bytes) -> bytes:
    # The last four bytes hold the unpacked size. A cut file has noise there, so believe them
    # only if deflate, which packs 1,032 to 1 at best, could have produced that much.
    if limits.MAX_FILE_BYTES < int.from_bytes(data[-4:], "little") <= 1032 * len(data):
        raise located_error(
            name,
            f"it is cut short, or unpacks to over {limits.MAX_FILE_BYTES >> 20:,} MiB, the limit",
        )
    members, room = [], limits.MAX_FILE_BYTES
    with suppress(zlib.error):
        while data:  # gzip files can be joined end to end
            unpacker = zlib.decompressobj(wbits=31)
            members.append(unpacker.decompress(data, room + 1))
            room -= len(members[-1])
            if room < 0:
                raise too_large(name)
            if not unpacker.eof:
                break
            data = unpacker.unused_data.lstrip(b"\0")
        else:
            return b"".join(members)
    raise located_error(name, "the gzip data is damaged or cut short; copy it again")
