"""A function that a student wrote, as an algorithm.

It gets the same graph and observer as ours, but declares no steps and no pseudocode: its source is
shown, and the sentences here claim nothing that a wrong algorithm would make untrue.
"""

import inspect
import operator
import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from itertools import count
from textwrap import dedent
from types import FrameType
from typing import Any

from kpcore.model.errors import InputError, listed, quoted
from kpcore.model.query import GOALS, OWN
from kpcore.search.declaration import ORDINARY, PARTITE, Algorithm
from kpcore.search.textbook.reporting import REPORTING
from kpcore.search.tracing.bitgraph import BitGraph, bit
from kpcore.search.tracing.events import Kind, Step
from kpcore.search.tracing.observer import Observer, Sets

Function = Callable[[BitGraph, Any], object]
_NOW = "Now C = {C:set}, M = {M:set} and X = {X:set}."
_STEPS = REPORTING | {
    "start": Step(Kind.NOTE, "The search starts, with the candidates {M:set}."),
    "note": Step(Kind.NOTE, "{words}"),
    "branch": Step(Kind.BRANCH, f"A new branch. {_NOW}"),
    "branch on": Step(Kind.BRANCH, "Branch on {v:v}. " + _NOW),
    "descend": Step(
        Kind.BRANCH,
        "Branch on {v:v}, keeping the candidates that fit it. " + _NOW,
        operations=(("M=M0", "∧", "G.NP[{v:label}]=row", "new M=M"),),
    ),
    "pivot": Step(Kind.PIVOT, "The pivot is {v:v}."),
    "pivot leaves": Step(Kind.PIVOT, "The pivot is {v:v}. That leaves {B:list} to try."),
    "prune": Step(Kind.PRUNE, "This branch is cut{why}.", "by your test", "cut"),
    "exclude": Step(Kind.BACK, "{v:v} has had its turn. " + _NOW),
    "report": Step(Kind.FOUND, "{C:set} is reported."),
}
_FACTS = {"v", "C", "M", "X", "B"}
_OUR_FACTS = {"row", "scores", "saved", "held", "dropped", "focus", "part", "k"}  # passed over
_LINES_PER_LOOK = 1000
_LEGEND = {"C": "the clique so far", "M": "the candidates", "X": "the excluded"}


def own_algorithm(function: Function) -> Algorithm:
    name = getattr(function, "__name__", type(function).__name__)

    def run(G: BitGraph, observer: Observer) -> None:
        see = OwnObserver(G, observer)
        with _stoppable(function, observer):
            returned = function(G, see)
        if returned is not None and not see.reported:
            raise InputError(f"{name} returns a value; hand in each clique with see.report(C).")
        see.begin()

    return Algorithm(
        name + OWN,
        name,
        "",
        "Your own algorithm",
        tuple(GOALS),
        (PARTITE, ORDINARY),
        run,
        steps=_STEPS,
        legend=_LEGEND,
        subspace=True,
        listing=SourceListing(function),
    )


@contextmanager
def _stoppable(function: Function, observer: Observer) -> Iterator[None]:
    """Looks at the clock as the student's lines run, since an endless loop may never call `see`."""
    space, lines = getattr(function, "__globals__", None), count(1)

    def follow(frame: FrameType, _event: str, _argument: object) -> Any:
        if frame.f_globals is not space:
            return None
        if not next(lines) % _LINES_PER_LOOK:
            observer.check_time()
        return follow

    debugger = sys.gettrace()
    sys.settrace(debugger or follow)
    try:
        yield
    finally:
        if not debugger and sys.gettrace() is follow:
            sys.settrace(None)


class SourceListing:
    def __init__(self, function: Function) -> None:
        try:
            lines, self._first = inspect.getsourcelines(function)
            self._file = inspect.unwrap(function).__code__.co_filename
        except (OSError, TypeError, AttributeError):
            lines, self._first, self._file = ["# Python has not kept this source."], 0, ""
        self.lines = tuple(dedent("".join(lines)).expandtabs(4).replace("    ", "  ").splitlines())

    def line_of(self, _label: str) -> int:
        """The innermost of its lines that is running."""
        frame = inspect.currentframe()
        while frame:
            line = frame.f_lineno - self._first + 1
            if frame.f_code.co_filename == self._file and 0 < line <= len(self.lines):
                return line
            frame = frame.f_back
        return 1


class OwnObserver:
    """Checks what it is told, fills in what is left out, and tells the real observer."""

    def __init__(self, G: BitGraph, observer: Observer) -> None:
        self._G, self._see = G, observer
        self._sets = {"C": 0, "M": G.V, "X": 0}
        self._begun = self._unopened = self.reported = False

    def begin(self, **facts: int) -> None:
        if self._unopened:
            raise InputError("see.branch opens a block; write: with see.branch(...):")
        if not self._begun:
            self._begun = True
            self._see("start", **self._sets | facts)

    def __call__(self, words: object = "", /, *, why: object = "", **given: Any) -> None:
        """A step: "start", "pivot", "prune", "exclude", or a sentence of your own."""
        facts, label = self._checked(given), str(words)
        if label == "start" and not self._begun:
            self.begin(**facts)
        else:
            self.begin()
            if label == "prune":
                self._see(label, why=f": {why}".rstrip(".") if why else "", **facts)
            elif label == "pivot" and "v" in facts:
                saved = facts.get("M", self._sets["M"]) & ~facts.get("B", self._G.V)
                self._see("pivot leaves" if "B" in facts else label, saved=saved, **facts)
            elif label == "exclude" and "v" in facts:
                self._see(label, **facts)
            else:
                self._see("note", words=label, **facts)
        self._sets = {name: facts.get(name, old) for name, old in self._sets.items()}

    def branch(self, _label: object = "", /, **given: Any) -> AbstractContextManager[Sets]:
        """Opens a child node, and gives back its C, M and X."""
        self.begin()
        self._unopened = True
        return self._child(self._checked(given))

    @contextmanager
    def _child(self, facts: dict[str, int]) -> Iterator[Sets]:
        self._unopened, before, label = False, self._sets, "branch"
        if "v" in facts:
            row = self._G.NP[facts["v"]]
            label = "descend" if facts.get("M") == before["M"] & row else "branch on"
            facts = {"C": before["C"] | bit(facts["v"]), "row": row} | facts
        self._sets = {name: facts.get(name, old) for name, old in before.items()}
        with self._see.branch(label, **facts | self._sets) as child:
            yield child
        self._sets = before

    def report(self, clique: int) -> None:
        """Hands in a clique. One that the query's bounds exclude is dropped."""
        self.begin()
        self.reported = True
        self._see.report(self._checked({"C": clique})["C"])

    def _checked(self, given: dict[str, Any]) -> dict[str, int]:
        if unknown := sorted(given.keys() - _FACTS - _OUR_FACTS):
            raise InputError(
                f"see knows no {listed(unknown, 'or')}. Its keywords are v (a vertex or the "
                "pivot), C (the clique), M (the candidates), X (the excluded) and B (those to try)."
            )
        facts = {}
        for name in given.keys() & _FACTS:
            end = self._G.V.bit_length() if name == "v" else self._G.V + 1
            try:
                facts[name] = operator.index(given[name])
            except TypeError:
                facts[name] = -1
            if not 0 <= facts[name] < end:
                wanted = (
                    f"a vertex, numbered from 0 to {end - 1}"
                    if name == "v"
                    else "a set of the graph's vertices: an integer with the bit 1 << v for each"
                )
                raise InputError(f"{name} must be {wanted}, and not {quoted(given[name])}.")
        return facts
