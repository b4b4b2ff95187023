"""What is asked: the goal and the bounds, and what they come to on one graph."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from numbers import Integral
from typing import Any

import numpy as np

from kpcore.model.arrays import Array
from kpcore.model.errors import InputError, choose, counted
from kpcore.model.graph import Graph, place_in
from kpcore.model.values import UNBOUNDED, labels, whole

GOALS = {
    "maximal": "cliques that no vertex can be added to",
    "maximum": "the maximal cliques with the most vertices",
    "edge-maximum": "the maximal cliques with the most edges",
    "one-per-part": "cliques with exactly one vertex in each part",
}
MAXIMA = ("maximum", "edge-maximum")
OWN = " (your own)"  # ends the name of an algorithm that was given as a function


@dataclass(frozen=True)
class Query:
    """The options of `find` that decide which cliques are the answer."""

    goal: str = "maximal"
    algorithm: str = "engine"
    lb: int | Mapping[str, int] | None = None  # in a dict, "*" stands for the other parts
    min_parts: int | None = None
    min_size: int | None = None
    max_size: int | None = None
    min_edges: int | None = None
    max_edges: int | None = None
    containing: Sequence[str] = ()
    limit: int | None = None

    def for_goal(self, goal: str) -> Query:
        """With another goal, less the bounds that it cannot take."""
        if goal == "one-per-part":
            return replace(self, goal=goal, lb=None, min_parts=None)
        return replace(self, goal=goal)


@dataclass(frozen=True)
class Bounds:
    """A query's bounds, checked against a graph and with every gap filled."""

    lb: tuple[int, ...]  # one for each block
    min_parts: int
    min_size: int
    max_size: int
    min_edges: int
    max_edges: int
    containing: tuple[int, ...]

    @property
    def capped(self) -> bool:
        """Whether growing a clique can take it out of bounds."""
        return min(self.max_size, self.max_edges) < UNBOUNDED

    def breach(self, graph: Graph, vertices: Sequence[int]) -> str | None:
        """The first bound that this clique misses, as a clause, or None."""
        counts = np.bincount(graph.part_of[list(vertices)], minlength=len(self.lb))
        short: Array = np.flatnonzero(counts < self.lb)
        if len(self.lb) - len(short) < self.min_parts:
            if self.min_parts < len(self.lb):
                reached = len(self.lb) - len(short)
                return f"only {reached} of its parts reach their bound, and {self.min_parts} must"
            part = short[0]
            return (
                f"it has {counts[part]} from part {graph.blocks[part]}, "
                f"and the lower bound is {self.lb[part]}"
            )
        edges_matter = self.min_edges > 0 or self.max_edges < UNBOUNDED
        for noun, amount, least, most in (
            ("vertices", len(vertices), self.min_size, self.max_size),
            (
                "edges",
                edges_matter and int(graph.clique_edges(counts)),
                self.min_edges,
                self.max_edges,
            ),
        ):
            if not least <= amount <= most:
                has = counted(amount, {"vertices": "vertex", "edges": "edge"}[noun], noun)
                allowed = f"at least {least}" if amount < least else f"at most {most}"
                return f"it has {has}, and the query asks for {allowed}"
        lacking = [vertex for vertex in self.containing if vertex not in vertices]
        return f"it does not contain {graph.names[lacking[0]]}" if lacking else None


def goals_for(graph: Graph) -> list[str]:
    return [goal for goal in GOALS if graph.parts or goal != "one-per-part"]


def make_query(**options: Any) -> Query:
    """A query from the keywords of `find`, with None for "not given"."""
    given = {name: value for name, value in options.items() if value is not None}
    given["containing"] = labels(given.get("containing"))
    given["goal"] = choose(given.get("goal", "maximal"), GOALS, "goal")
    return Query(**given)


def resolve(graph: Graph, query: Query) -> Bounds:
    """Check the query against the graph. What makes no sense there is refused."""
    whole(query.limit, "limit", 1)
    k = len(graph.blocks)
    if not graph.parts and (
        query.lb is not None or query.min_parts is not None or query.goal == "one-per-part"
    ):
        raise InputError(
            "An ordinary graph has no parts, so lb, min_parts and one-per-part do not apply; "
            "use min_size (--min-size) to ask for large cliques."
        )
    lb = _lower_bounds(graph, query.lb)
    if query.goal == "one-per-part" and (max(lb) > 1 or query.min_parts is not None):
        raise InputError(
            "one-per-part takes exactly one vertex from every part, so it cannot be combined "
            "with an lb above 1 or with min_parts; drop them, or use the goal maximal."
        )
    bounds = Bounds(
        lb,
        whole(query.min_parts, "min_parts", 1, k),
        whole(query.min_size, "min_size", 0),
        whole(query.max_size, "max_size", 1, UNBOUNDED),
        whole(query.min_edges, "min_edges", 0),
        whole(query.max_edges, "max_edges", 0, UNBOUNDED),
        tuple(sorted({graph.vertex(label) for label in query.containing})),
    )
    if bounds.min_parts > k:
        raise InputError(f"min_parts is {bounds.min_parts}, but the graph has only {k} parts.")
    for noun, least, most in (
        ("size", bounds.min_size, bounds.max_size),
        ("edges", bounds.min_edges, bounds.max_edges),
    ):
        if least > most:
            raise InputError(f"min_{noun} ({least}) is above max_{noun} ({most}); swap them.")
    return bounds


def _lower_bounds(graph: Graph, lb: int | Mapping[str, int] | None) -> tuple[int, ...]:
    def checked(value: object) -> int:
        if isinstance(value, Integral) and int(value) < 1:
            raise InputError(
                f"lb must be 1 or more, not {value}; to let a part stay empty, "
                "use min_parts (--min-parts)."
            )
        return min(whole(value, "lb", 1, 1), 2**31)

    if not isinstance(lb, Mapping):
        return (checked(lb),) * len(graph.blocks)
    by_part = {graph.part_index(part): checked(value) for part, value in lb.items() if part != "*"}
    return tuple(by_part.get(part, checked(lb.get("*"))) for part in range(len(graph.blocks)))


def carried_over(query: Query, old: Graph, new: Graph) -> Query:
    """As much of a query as still applies when a graph is narrowed."""
    kept = {part.casefold() for part in (*new.parts, "*")}
    lb = query.lb if new.parts else None
    if isinstance(lb, Mapping):
        lb = {part: least for part, least in lb.items() if part.casefold() in kept}
    places = (place_in(new, old, old.vertex(label)) for label in query.containing)
    return replace(
        query,
        goal=query.goal if query.goal in goals_for(new) else "maximal",
        lb=lb or None,
        min_parts=query.min_parts if (query.min_parts or 0) < len(new.parts) else None,
        containing=tuple(new.keys[place] for place in places if place >= 0),
    )
