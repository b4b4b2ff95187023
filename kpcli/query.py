"""The query options, which `find` and `trace` share."""

from typing import Annotated

import typer

from kpcli.inputs import by_key
from kpcore.algorithms import ALGORITHMS
from kpcore.errors import InputError, quoted
from kpcore.query import GOALS

Goal = Annotated[str | None, typer.Option(metavar="NAME", help=f"One of {', '.join(GOALS)}.")]
AlgorithmName = Annotated[
    str, typer.Option(metavar="NAME", help=f"One of {', '.join(ALGORITHMS)}.")
]
LowerBounds = Annotated[
    list[str] | None,
    typer.Option(
        metavar="[PART=]N", help="Least vertices from each part, or from one. Repeatable."
    ),
]
MinParts = Annotated[
    int | None, typer.Option(metavar="N", help="Only N parts need to reach their bound.")
]
MinSize = Annotated[int | None, typer.Option(metavar="N", help="Least vertices in a clique.")]
MaxSize = Annotated[int | None, typer.Option(metavar="N", help="Most vertices in a clique.")]
MinEdges = Annotated[int | None, typer.Option(metavar="N", help="Least edges in a clique.")]
MaxEdges = Annotated[int | None, typer.Option(metavar="N", help="Most edges in a clique.")]
Containing = Annotated[
    list[str] | None,
    typer.Option(metavar="ID", help="Only cliques with this vertex (id or name). Repeatable."),
]
Limit = Annotated[int | None, typer.Option(metavar="N", help="Stop after N cliques.")]
Timeout = Annotated[float | None, typer.Option(metavar="SECONDS", help="Stop after this long.")]


def integer(text: str, option: str) -> int:
    try:
        return int(text)
    except ValueError:
        raise InputError(f"{option} needs a whole number, not {quoted(text)}.") from None


def lower_bounds(typed: list[str] | None) -> dict[str, int] | None:
    return {part: integer(text, "--lb") for part, text in by_key(typed).items()} if typed else None
