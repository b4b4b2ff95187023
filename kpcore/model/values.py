"""Options' values, checked and put into one form."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from numbers import Integral

from kpcore.model.errors import InputError, quoted

Pair = tuple[str, str]


def names(value: str | Sequence[object]) -> tuple[str, ...]:
    """Names given as "a, b" or as ["a", "b"]."""
    items = value.split(",") if isinstance(value, str) else value
    return tuple(text for item in items if (text := str(item).strip()))


def labels(value: object) -> tuple[str, ...]:
    """One id or name, or several. Unlike `names`, one may hold commas."""
    if value is None:
        return ()
    if isinstance(value, str) or not isinstance(value, Iterable):
        return (str(value),)
    return tuple(map(str, value))


def pair(value: str | Sequence[str]) -> Pair:
    both = names(value)
    if len(both) != 2 or both[0].casefold() == both[1].casefold():
        raise InputError(f"{quoted(value)} is not two different parts; write them as A,B.")
    return both[0], both[1]


def number(value: object, option: str) -> float:
    try:
        result = float(str(value))
    except ValueError:
        result = float("nan")
    if math.isnan(result):
        raise InputError(f"{option} must be a number, not {quoted(value)}.")
    return result


UNBOUNDED = 2**60


def whole(value: object, option: str, least: int, default: int = 0) -> int:
    """An option's value as a whole number."""
    if value is None:
        return default
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{option} must be a whole number, {least} or more, not {quoted(value)}.")
    return min(int(value), UNBOUNDED)


def positive(value: object, option: str) -> float:
    amount = number(value, option)
    if amount <= 0:
        raise InputError(f"{option} must be above 0, not {value}.")
    return amount
