"""What a textbook algorithm tells as it runs. It calls the observer `see`.

This one counts work, takes cliques and stops the search; `Recorder` also writes events.
"""

import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Any, Self

import numpy as np

from kpcore.model.cliques import member_type
from kpcore.model.query import Bounds
from kpcore.search.collector import Collector
from kpcore.search.tracing.bitgraph import BitGraph, members
from kpcore.search.tracing.events import Kind, Step

Sets = tuple[int, int, int]  # the clique, the candidates and the excluded
_BATCH = 256


class Stopped(Exception):
    pass


class Observer:
    def __init__(self, steps: Mapping[str, Step], bounds: Bounds, collector: Collector) -> None:
        self.steps, self.bounds, self.collector = steps, bounds, collector
        self.graph = collector.graph
        self.quiet = False
        self._batch: list[list[int]] = []
        self._done = 0.0
        self._shares = [1.0]  # for the progress bar: each branch takes a tenth of what is left
        collector.work["nodes"] += 1

    def watch(self, run: Callable[[BitGraph, Self], None]) -> None:
        """Run an algorithm to its end, or until it is stopped."""
        # They recurse once or twice for each vertex of a clique. Python frames need no C stack.
        sys.setrecursionlimit(max(sys.getrecursionlimit(), 3 * self.graph.vertex_count + 1000))
        with suppress(Stopped):
            run(BitGraph(self.graph, self.bounds), self)
        self._hand_in()

    def __call__(self, label: str, /, **facts: Any) -> None:
        """One step. The facts C, M and X update the current node; v is the vertex in focus.

        B is the node's branching set, and `colouring` lists the vertices of each colour.
        """
        step, work = self.steps[label], self.collector.work
        if step.kind == Kind.PRUNE:
            work[f"pruned: {step.reason}"] += 1
        elif step.kind in (Kind.NOT_MAXIMAL, Kind.FILTERED):
            work["wasted leaves"] += 1
        elif step.kind == Kind.REDUCE and not self.quiet:
            work[f"removed: {step.reason}"] += facts["dropped"].bit_count()
        self.check_time()

    def check_time(self) -> None:
        if self.collector.should_stop(fraction=self._done):
            raise Stopped

    @contextmanager
    def branch(self, label: str, /, **facts: Any) -> Iterator[Sets]:
        """A step that opens a child node. Gives back its sets, so the search uses what was seen."""
        self.collector.work["nodes"] += 1
        share, before = self._shares[-1] / 10, self._done
        self._shares[-1] -= share
        self._shares.append(share)
        self(label, **facts)
        yield facts.get("C", 0), facts.get("M", 0), facts.get("X", 0)
        self._shares.pop()
        self._done = before + share

    @contextmanager
    def quietly(self) -> Iterator[None]:
        """For a subroutine used as a black box: its work counts, but is not shown."""
        self.quiet = True
        yield
        self.quiet = False

    def report(self, clique: int) -> None:
        """Hand in a clique, if the query's bounds admit it."""
        vertices = list(members(clique))
        collector = self.collector
        if breach := self.bounds.breach(self.graph, vertices):
            self("filter", C=clique, why=breach)
            return
        if collector.optimising:
            score = collector.score(np.array(vertices))
            unit = "edges" if collector.by_edges else "vertices"
            if score < collector.best:
                self("worse", C=clique, score=score, unit=unit, best=collector.best)
                return
            if score > collector.best >= 0:
                self("flush", C=clique, score=score, unit=unit, best=collector.best)
        self._batch.append(vertices)
        before = collector.count
        if len(self._batch) >= _BATCH or self._hands_in_at_once():
            self._hand_in()
        if collector.surplus or (collector.stopped == "limit" and collector.count == before):
            self("surplus", C=clique)
        else:
            self("report", C=clique)

    def _hands_in_at_once(self) -> bool:
        return self.collector.optimising or self.collector.query.limit is not None

    def _hand_in(self) -> None:
        batch, self._batch = self._batch, []
        flat = np.array([vertex for clique in batch for vertex in clique], member_type(self.graph))
        self.collector.add(flat, np.array([len(clique) for clique in batch], np.int32))
