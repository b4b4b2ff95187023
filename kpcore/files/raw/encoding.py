"""Which encoding a file is in."""

from __future__ import annotations

import codecs
import re
from collections.abc import Sequence
from dataclasses import dataclass

import charset_normalizer

from kpcore.files.raw.code_pages import ALPHABETS, EAST_ASIAN, alphabet_bits, east_asian_bits

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)

SNIFF_BYTES = 1 << 16

_WORD = re.compile(rb'[^\s,;"]+')  # none of these can be the second byte of a character
_CLEAR_BITS = 7  # a reading that is this far ahead leaves no doubt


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
    if b"\x1b$B" in head and _decodes(data, "iso2022_jp"):
        return "iso2022_jp"
    if data.isascii() or _decodes(data, "utf-8"):
        return "utf-8"
    if declared := re.match(rb"<\?xml[^>]*encoding=[\"']([\w.-]+)", head):
        return declared[1].decode()
    if b"\0" in head:
        return "latin-1"  # binary, which is refused once decoded
    lenient = _foreign_lines(data).decode("utf-8", "replace")
    stray_bytes = len(re.findall("[^\x00-\x7f\ufffd]", lenient)) > 1.5 * lenient.count("\ufffd")
    return "utf-8" if stray_bytes else None


@dataclass(frozen=True)
class Guess:
    encoding: str
    example: str  # a word by which to check it


def likely_code_pages(data: bytes) -> list[Guess]:
    """A guess, since no file says which it uses; then its rival, if the matter is open."""
    sample = _foreign_lines(data)
    # A label says no more for being repeated.
    distinct = dict.fromkeys(word[:200] for word in _WORD.findall(sample, 0, 16 * SNIFF_BYTES))
    words = [word for word in distinct if not word.isascii()][:300]
    east_asian = {
        _widest(script.encodings, sample): east_asian_bits(words, script) for script in EAST_ASIAN
    }
    bits = east_asian | {name: alphabet_bits(words, name) for name in ALPHABETS}
    best, *others = sorted(bits, key=bits.__getitem__)
    if best not in east_asian:
        found = _alphabet(data, sample) or best
        if bits.setdefault(found, alphabet_bits(words, found)) > bits[best] + _CLEAR_BITS * 3:
            return _told_apart(words, [found, best])
        best, others = found, [name for name in others if name in east_asian]
    close = [name for name in others if bits[name] < bits[best] + _CLEAR_BITS]
    return _told_apart(words, [best, *close[:1]])


def _widest(encodings: Sequence[str], sample: bytes) -> str:
    return next((name for name in encodings if _decodes(sample, name)), encodings[0])


def _alphabet(data: bytes, sample: bytes) -> str | None:
    # Western text has accents one or two at a time. Detectors misjudge it on short samples.
    runs = re.findall(rb"[\x80-\xff]+", sample)
    western = sum(len(run) > 2 for run in runs) <= len(runs) / 20
    if western and _decodes(data, "cp1252"):
        inside_words = re.findall(rb"[a-z][\x80-\x91\x98-\x9f][a-z]", sample)
        return "mac-roman" if len(inside_words) > len(runs) / 3 else "cp1252"
    best = charset_normalizer.from_bytes(sample).best()
    if best and len(sample.decode(best.encoding, "replace")) == len(sample):
        return best.encoding
    return None


def _told_apart(words: Sequence[bytes], encodings: Sequence[str]) -> list[Guess]:
    """With a word that the encodings read differently; only the first, if there is none."""
    for word in words:
        readings = [word.decode(name, "replace") for name in encodings]
        if len(set(readings)) == len(readings):
            return list(map(Guess, encodings, readings))
    return [Guess(encodings[0], words[0].decode(encodings[0], "replace") if words else "")]


def _foreign_lines(data: bytes) -> bytes:
    return b"\n".join([line for line in data.split(b"\n") if not line.isascii()][:2000])
