"""Lets several commands share a group of options."""

import functools
import inspect
from collections.abc import Callable
from typing import Annotated, Any

import typer

Command = Callable[..., None]


def option(kind: Any, flag: str, metavar: str, text: str) -> Any:
    return Annotated[kind | None, typer.Option(flag, metavar=metavar, help=text)]


def shared(
    parameter: str, options: dict[str, Any], combine: Callable[[dict[str, Any]], Any]
) -> Callable[[Command], Command]:
    """Give a command these options in place of one parameter, which gets them combined."""

    def decorate(command: Command) -> Command:
        @functools.wraps(command)
        def run(**given: Any) -> None:
            group = combine({name: given.pop(name) for name in options})
            command(**given, **{parameter: group})

        own = [
            each
            for each in inspect.signature(command).parameters.values()
            if each.name != parameter
        ]
        added = [
            inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=kind)
            for name, kind in options.items()
        ]
        run.__signature__ = inspect.Signature([*own, *added])  # type: ignore[attr-defined]
        run.__annotations__ = {each.name: each.annotation for each in (*own, *added)}
        return run

    return decorate


def by_key(entries: list[str]) -> dict[str, str]:
    """["2", "gene=3"] is {"*": "2", "gene": "3"}."""
    return {
        key.strip() or "*": value for key, _, value in (entry.rpartition("=") for entry in entries)
    }
