"""The query options, which `find` and `trace` share."""

from typing import Annotated, Any

import typer

from kpcli.options import by_key, option, shared
from kpcore.model.errors import InputError, quoted
from kpcore.model.query import GOALS, Query
from kpcore.search.algorithm_list import ALGORITHMS
from kpcore.search.find import query_for

Timeout = Annotated[float | None, typer.Option(metavar="SECONDS", help="Stop after this long.")]
_OPTIONS = {
    "goal": option(str, "--goal", "NAME", f"One of {', '.join(GOALS)}."),
    "algorithm": option(str, "--algorithm", "NAME", f"One of {', '.join(ALGORITHMS)}."),
    "lb": option(
        list[str], "--lb", "[PART=]N", "Least vertices from each part, or from one. Repeatable."
    ),
    "min_parts": option(int, "--min-parts", "N", "Only N parts need to reach their bound."),
    "min_size": option(int, "--min-size", "N", "Least vertices in a clique."),
    "max_size": option(int, "--max-size", "N", "Most vertices in a clique."),
    "min_edges": option(int, "--min-edges", "N", "Least edges in a clique."),
    "max_edges": option(int, "--max-edges", "N", "Most edges in a clique."),
    "containing": option(
        list[str], "--containing", "ID", "Only cliques with this vertex (id or name). Repeatable."
    ),
    "limit": option(int, "--limit", "N", "Stop after N cliques."),
}


def _integer(text: str) -> int:
    try:
        return int(text)
    except ValueError:
        raise InputError(f"--lb needs a whole number, not {quoted(text)}.") from None


def _query(typed: dict[str, Any]) -> Query:
    lb = {part: _integer(text) for part, text in by_key(typed["lb"] or []).items()}
    return query_for(**{**typed, "lb": lb or None})


asks_a_query = shared("asked", _OPTIONS, _query)
