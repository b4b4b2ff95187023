"""The one error that users are meant to read, and the wording that messages share."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Bad input or options. The message is one sentence with the cause and the cure."""


class ColumnsQuestion(InputError):
    """Which columns hold the vertices? It comes with the likeliest answer."""

    file: str
    likeliest: tuple[str, ...]
    typed: str  # the same, as the value of --columns


def counted(number: int, noun: str, plural: str | None = None) -> str:
    """`counted(1200, "edge")` is "1,200 edges"."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def listed(words: Iterable[str], last: str = "and", most: int = 12) -> str:
    """`listed("abc")` is "a, b and c"; a long list is cut after `most`."""
    items = list(words)
    if len(items) > most:
        items = [*items[:most], f"{len(items) - most:,} more"]
    return f"{', '.join(items[:-1])} {last} {items[-1]}" if len(items) > 1 else "".join(items)


def quoted(text: object) -> str:
    """A user's value as a message shows it: in quotes, on one line and short."""
    shown = str(text)
    return repr(shown if len(shown) <= 60 else shown[:57] + "...")


def choose(wanted: str, choices: Iterable[str], noun: str) -> str:
    """The choice that `wanted` names, in any letter case."""
    known = list(choices)
    if wanted in known:
        return wanted
    for choice in known:
        if choice.casefold() == str(wanted).strip().casefold():
            return choice
    close = get_close_matches(str(wanted), known, n=1) if len(known) > 12 else []
    hint = f"did you mean {quoted(close[0])}?" if close else f"choose {listed(known, 'or')}."
    raise InputError(f"There is no {noun} {quoted(wanted)}" + (f"; {hint}" if known else "."))
