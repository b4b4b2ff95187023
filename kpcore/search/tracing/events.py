"""What a recorded search is made of. Every set of vertices is an integer, one bit a vertex."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from kpcore.model.cliques import Cliques
from kpcore.model.display import Displayed


class Kind(StrEnum):
    NOTE = "note"
    CHOOSE = "choose"  # a part, or a set to branch on
    PIVOT = "pivot"
    PICK = "pick"  # the vertex to add next, where that is a step of its own
    BRANCH = "branch"
    PASS = "pass"  # a test that could have cut the branch did not
    PRUNE = "prune"
    NOT_MAXIMAL = "not-maximal"
    FILTERED = "filtered"
    FOUND = "found"
    FLUSH = "flush"  # a better clique empties the list
    REDUCE = "reduce"
    BACK = "back"


ENDINGS = (Kind.PRUNE, Kind.NOT_MAXIMAL, Kind.FILTERED, Kind.FOUND)
SKIPPED = "skipped"


@dataclass(frozen=True)
class Step:
    """How an algorithm describes one kind of its events. See `narrator` for the placeholders."""

    kind: Kind
    sentence: str
    reason: str = ""  # what prunes and reductions are counted under
    tag: str = ""  # a word or two for the tree
    # Each is (left, sign, right, result), with the three sets written "shown name=fact".
    operations: tuple[tuple[str, str, str, str], ...] = ()
    aside: str = ""


class Operation(NamedTuple):
    left_name: str
    left: int
    sign: str  # ∧, ∨ or ∖
    right_name: str
    right: int
    result_name: str
    result: int


@dataclass(frozen=True, slots=True)
class Event:
    kind: Kind
    line: int  # of the pseudocode, from 1
    node: int
    sentence: str
    clique: int = 0
    candidates: int = 0
    excluded: int = 0
    focus: int = 0  # the pivot, or the vertex being added or tested
    dropped: int = 0
    operations: tuple[Operation, ...] = ()
    scores: tuple[tuple[int, int], ...] = ()  # (vertex, score)
    reason: str = ""
    aside: str = ""
    hub: int = -1  # a part; only its edges count, because the others have been fused
    branching: int = 0  # what is still to be branched on at this node
    colours: tuple[tuple[int, int], ...] = ()  # (vertex, colour from 0)


@dataclass(slots=True)
class TreeNode:
    parent: int  # -1 for the root
    first: int  # the events at which it appears, and at which its subtree ends
    last: int
    vertex: int = -1  # added on the way here, if any
    label: str = ""  # shown in place of a vertex
    outcome: str = ""  # one of ENDINGS, or SKIPPED
    decided: int = 0  # the event that gave the outcome
    tag: str = ""


@dataclass(frozen=True, repr=False)
class Trace(Displayed):
    """A recorded search: a sequence of events, the tree that they grow, and the cliques found."""

    title: str
    citation: str
    pseudocode: tuple[str, ...]
    symbols: tuple[str, ...]  # the paper's names for the clique, the candidates and the excluded
    events: list[Event]
    nodes: list[TreeNode]
    cliques: Cliques
    notes: tuple[str, ...] = ()
    legend: tuple[tuple[str, str], ...] = ()  # (symbol, meaning)
    terms: tuple[tuple[str, str], ...] = ()  # (term, explanation)
    departures: tuple[str, ...] = ()  # from the paper
    labels: tuple[str, ...] = ()  # what the sentences call each vertex

    @property
    def algorithm(self) -> str:
        return self.cliques.query.algorithm

    @property
    def complete(self) -> bool:
        return self.cliques.complete

    def __len__(self) -> int:
        return len(self.events)

    def __getitem__(self, step: int) -> Event:
        return self.events[step]

    def __iter__(self) -> Iterator[Event]:
        return iter(self.events)

    def __repr__(self) -> str:
        return f"<Trace of {self.algorithm}: {len(self):,} steps, {self.cliques.summary()}>"
