"""How wide text is, and where to break it."""

import re
import unicodedata
from functools import cache
from importlib.resources import files

FONT = "Arial, Helvetica, 'Liberation Sans', Arimo, sans-serif"
_WIDEST = 1.3  # ems, for a character that is not in the table: an emoji is about this wide
_BREAKS = re.compile(
    r"[\u2e80-\u9fff\uac00-\ud7af]|[^\s\-/_\u2e80-\u9fff\uac00-\ud7af]+[\s\-/_]*|."
)
_UNPRINTABLE = re.compile("[\\s\x00-\x1f\x7f\\ud800-\\udfff\ufffe\uffff]+")


@cache
def _advances(bold: bool) -> dict[str, float]:
    table: dict[str, float] = {}
    for line in (files(__package__) / "assets" / "advances.txt").read_text("utf-8").splitlines():
        weight, first, *widths = line.split()
        if weight == ("bold" if bold else "regular"):
            table |= {chr(int(first) + at): int(each) / 1000 for at, each in enumerate(widths)}
    return table


def printable(words: str) -> str:
    return _UNPRINTABLE.sub(" ", words).strip()


def is_measured(words: str) -> bool:
    return set(words) <= _advances(False).keys()


def width(words: str, size: float = 12, bold: bool = False) -> float:
    known = _advances(bold)
    return size * sum(known.get(letter) or _other_advance(letter) for letter in words)


def _other_advance(letter: str) -> float:
    if unicodedata.combining(letter):
        return 0
    ideograph = unicodedata.east_asian_width(letter) in "WF" and ord(letter) < 0x10000
    return 1.0 if ideograph or unicodedata.category(letter) in ("Ll", "Lo") else _WIDEST


def wrapped(words: str, room: float, size: float = 12, bold: bool = False) -> list[str]:
    """Lines that fit. Nothing is lost: a word too long for a line goes on in the next."""
    lines = [""]
    for word in _BREAKS.findall(printable(words)):
        for piece in [word] if width(word.rstrip(), size, bold) <= room else word:
            if lines[-1] and width((lines[-1] + piece).rstrip(), size, bold) > room:
                lines.append("")
            lines[-1] += piece
    return [line.strip() for line in lines]


def widest(lines: list[str], size: float = 12, bold: bool = False) -> float:
    return max((width(line, size, bold) for line in lines), default=0)
