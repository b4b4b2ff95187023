"""Where every algorithm hands in its cliques: limits, ties, streaming, progress and stopping."""

from __future__ import annotations

import time
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace

import numpy as np

from kpcore.model.arrays import Array
from kpcore.model.cliques import Cliques, no_cliques, size_profile
from kpcore.model.graph import Graph
from kpcore.model.progress import Progress
from kpcore.model.query import MAXIMA, Query
from kpcore.search.controls import Controls
from kpcore.search.order import lexical_order, quick_order, sorts_results

REPORT_SECONDS = 0.1
TIES_LOOKED_AT = 2000  # past a limit; this is cheaper than a search for each essential vertex
HOLD_BACK_NODES = 5_000_000  # far more than the plain tier visits


class _Held:
    """Batches end to end in two buffers, which grow in place and become the result."""

    def __init__(self) -> None:
        self.members, self.sizes = bytearray(), bytearray()
        self._spans: list[tuple[tuple[int, ...], slice, slice]] = []

    def add(self, order: tuple[int, ...], members: Array, sizes: Array) -> None:
        spans = []
        for buffer, values in ((self.members, members), (self.sizes, sizes)):
            spans.append(slice(len(buffer), len(buffer) + values.nbytes))
            buffer.extend(values.data)
        self._spans.append((order, spans[0], spans[1]))

    def in_order(self) -> tuple[bytes | bytearray, bytes | bytearray]:
        spans = sorted(self._spans, key=lambda span: span[0])
        if spans == self._spans:
            return self.members, self.sizes
        members, sizes = memoryview(self.members), memoryview(self.sizes)
        return b"".join(members[span[1]] for span in spans), b"".join(
            sizes[span[2]] for span in spans
        )


class Collector:
    def __init__(self, graph: Graph, query: Query, controls: Controls) -> None:
        self.graph, self.query, self.controls = graph, query, controls
        self.optimising = query.goal in MAXIMA
        self.by_edges = query.goal == "edge-maximum" and bool(graph.parts)  # else the same thing
        self.best = -1  # the vertices or edges of the ties held
        self.surplus: str | None = None  # why ties of the best score were turned away
        self._turned_away = 0
        self.stopped: str | None = None
        self.shared: Array = np.empty(0, np.int32)  # the vertices in every tie seen
        self.work: Counter[str] = Counter()
        self._empty = no_cliques(graph, query)
        self._by_size: Counter[int] = Counter()
        self._held = _Held()
        self._sorts = query.algorithm == "engine"  # a textbook algorithm's order is its own
        # A stream waits for as long as the result may prove small enough to sort.
        self._holding_back = (
            self._sorts
            and bool(controls.stream)
            and not (self.optimising or controls.tier == "compiled")
        )
        self._reported = 0.0
        self._started = time.perf_counter()
        self._paused: float | None = None

    @property
    def count(self) -> int:
        return self._by_size.total()

    @property
    def needs_members(self) -> bool:
        """Whether a histogram of sizes would not be enough."""
        return not self.controls.count or self.optimising or self.query.limit is not None

    @property
    def floor(self) -> int:
        """The least score that is still of interest."""
        seen_enough = self._turned_away > TIES_LOOKED_AT or not len(self.shared)
        return self.best + (self.surplus is not None and seen_enough)

    @property
    def seconds(self) -> float:
        return (self._paused or time.perf_counter()) - self._started

    @contextmanager
    def clock_paused(self) -> Iterator[None]:
        """Compiling is neither search time nor charged against the time limit."""
        self._paused = time.perf_counter()
        try:
            yield
        finally:
            self._started += time.perf_counter() - self._paused
            self._paused = None

    def should_stop(self, stage: str = "searching", fraction: float = 0.0) -> bool:
        """Report progress, and say whether the search is over. Call it often."""
        controls = self.controls
        if controls.progress and time.perf_counter() - self._reported > REPORT_SECONDS:
            self._reported = time.perf_counter()
            controls.progress(Progress(stage, self.count, min(fraction, 1.0), self.seconds))
        if self._holding_back and self.work["nodes"] > HOLD_BACK_NODES:
            self._release()
        if self.stopped is None:
            if controls.cancel and controls.cancel.is_set():
                self.stopped = "cancelled"
            elif controls.timeout is not None and self.seconds > controls.timeout:
                self.stopped = "timeout"
        return self.stopped is not None

    def add_counts(self, by_size: Mapping[int, int]) -> None:
        self._by_size.update(by_size)

    def add(
        self,
        members: Array,
        sizes: Array,
        order: tuple[int, ...] = (),
        by_size: Mapping[int, int] | None = None,
    ) -> None:
        """Take a batch; for the maxima, a batch of ties. Batches are listed by `order`."""
        if not len(sizes) or (self.optimising and not self._ties_with_best(members, sizes)):
            return
        room, reason = self._room(sizes, members.itemsize)
        if room < len(sizes):
            self._turned_away += len(sizes) - room
            sizes, by_size = sizes[:room], None
            members = members[: sizes.sum()]
            if self.optimising:
                self.surplus = reason
            else:
                self.stopped = self.stopped or reason
        by_size = by_size or size_profile(sizes)
        self.add_counts(by_size)
        if self._holds and room:
            self._held.add(
                () if self.optimising else order, members, sizes
            )  # ties are sorted later
        elif self._holding_back and room:
            if sorts_results(len(self._held.members) // members.itemsize + len(members)):
                self._held.add((), members, sizes)
                return
            self._release()
        if self.controls.stream and room and not self._holds:
            self.controls.stream(
                replace(self._empty, members=members, sizes=sizes, by_size=by_size)
            )

    def _release(self) -> None:
        held = self._as_cliques(self._held.members, self._held.sizes)
        self._held, self._holding_back = _Held(), False
        if self.controls.stream and len(held):
            self.controls.stream(held.holding(held.members, held.sizes))

    def _as_cliques(self, members: bytes | bytearray, sizes: bytes | bytearray) -> Cliques:
        return replace(
            self._empty,
            members=np.frombuffer(members, self._empty.members.dtype),
            sizes=np.frombuffer(sizes, np.int32),
        )

    @property
    def _holds(self) -> bool:
        # Ties cannot be streamed as they come: a better clique may follow.
        return not self.controls.count and (self.optimising or not self.controls.stream)

    def _room(self, sizes: Array, member_bytes: int) -> tuple[int, str]:
        """How many of these cliques may be taken, and what keeps out the rest."""
        room = len(sizes)
        if self.query.limit is not None:
            room = min(room, self.query.limit - self.count)
        budget = self.controls.memory_bytes
        if self._holds and budget is not None:
            left = budget - len(self._held.members) - len(self._held.sizes)
            if int(sizes[:room].sum()) * member_bytes + room * sizes.itemsize > left:
                needed = np.cumsum(sizes[:room].astype(np.int64) * member_bytes + sizes.itemsize)
                return int(np.searchsorted(needed, left, "right")), "memory"
        return room, "limit"

    def score(self, clique: Array) -> int:
        if not self.by_edges:
            return len(clique)
        counts = np.bincount(self.graph.part_of[clique], minlength=len(self.graph.blocks))
        return int(self.graph.clique_edges(counts))

    def _ties_with_best(self, members: Array, sizes: Array) -> bool:
        first = members[: sizes[0]]
        score = self.score(first)
        if score > self.best:
            self.best, self.surplus, self.shared = score, None, np.sort(first)
            self._turned_away = 0
            self._by_size.clear()
            self._held = _Held()
        if score == self.best and len(self.shared):
            seen = np.bincount(members, minlength=self.graph.vertex_count)
            self.shared = self.shared[seen[self.shared] == len(sizes)]
        return score == self.best

    def probe(self) -> Collector:
        """A collector that wants just one more tie, in what is left of the time."""
        probe = Collector(
            self.graph,
            replace(self.query, limit=1),
            replace(self.controls, count=True, progress=None),
        )
        probe.best, probe.shared, probe._started = self.best, self.shared, self._started
        probe._turned_away = TIES_LOOKED_AT
        return probe

    def absorb(self, probe: Collector) -> None:
        self.shared, self.stopped = probe.shared, probe.stopped

    def result(self) -> Cliques:
        stopped = self.stopped or self.surplus
        # A partial result has no order to keep, and sorting would copy it while the user waits.
        members, sizes = (
            (self._held.members, self._held.sizes) if stopped else self._held.in_order()
        )
        found = replace(
            self._as_cliques(members, sizes),
            by_size=dict(sorted(self._by_size.items())),
            stopped=stopped,
            work=dict(self.work),
        )
        if self.optimising and self.stopped is None:
            found = replace(found, essential=tuple(self.graph.ids[self.shared]))
        if self._sorts and stopped is None and len(found) > 1:
            if self.optimising:
                found = found.take(lexical_order(found))
            elif sorts_results(len(found.members)):
                found = found.take(quick_order(found))
        return replace(found, search_seconds=self.seconds)
