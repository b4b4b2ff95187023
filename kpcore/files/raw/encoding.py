"""Which encoding a file is in."""

from __future__ import annotations

import codecs
import re

import charset_normalizer

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)

SNIFF_BYTES = 1 << 16

_FOREIGN_WORD = re.compile(r"[A-Za-z]*[^\x00-\x7f][^\s,;|\"]*")


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeError:
        return False
    return True


def evident_encoding(data: bytes) -> str | None:
    """The encoding that the bytes leave no doubt about. Decoding may still fail, and say where."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:SNIFF_BYTES]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 8 and min(even, odd) < len(head) / 32:
        return "utf-16-be" if even > odd else "utf-16-le"
    if data.isascii() or _decodes(data, "utf-8"):
        return "utf-8"
    if declared := re.match(rb"<\?xml[^>]*encoding=[\"']([\w.-]+)", head):
        return declared[1].decode()
    if b"\0" in head:
        return "latin-1"  # binary, which is refused once decoded
    lenient = _foreign_lines(data).decode("utf-8", "replace")
    stray_bytes = len(re.findall("[^\x00-\x7f\ufffd]", lenient)) > 1.5 * lenient.count("\ufffd")
    return "utf-8" if stray_bytes else None


def likely_code_page(data: bytes) -> tuple[str, str] | None:
    """A guess, since no file says which it uses, and a word by which to check the guess."""
    sample = _foreign_lines(data)
    # Western text has accents one or two at a time. Detectors misjudge it on short samples.
    runs = re.findall(rb"[\x80-\xff]+", sample)
    western = sum(len(run) > 2 for run in runs) <= len(runs) / 20
    if western and _decodes(data, "cp1252"):
        inside_words = re.findall(rb"[a-z][\x80-\x91\x98-\x9f][a-z]", sample)
        encoding = "mac-roman" if len(inside_words) > len(runs) / 3 else "cp1252"
    elif best := charset_normalizer.from_bytes(sample).best():
        encoding = best.encoding
    else:
        return None
    example = _FOREIGN_WORD.search(sample.decode(encoding, "replace"))
    return encoding, example[0] if example else ""


def _foreign_lines(data: bytes) -> bytes:
    return b"\n".join([line for line in data.split(b"\n") if not line.isascii()][:2000])
