"""One visitor's graph, query and result. A result never outlives what made it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import lru_cache
from threading import Event
from typing import Any, TypeVar

from kpcore.algorithms import algorithm_named, check_fit
from kpcore.analysis.neighbourhood import DEFAULT_SIZE
from kpcore.cliques import Cliques
from kpcore.collector import Controls
from kpcore.graph import Graph
from kpcore.origin import Origin
from kpcore.query import Query, resolve
from kpcore.samples import SAMPLES, sample
from kpcore.search import answer, usable_cores
from kpui.jobs import Job, Report

Value = TypeVar("Value")
MEMORY_MIB = 256  # for the cliques themselves; browsing them takes about as much again


@lru_cache(maxsize=len(SAMPLES))
def sample_graph(name: str) -> tuple[Graph, Origin]:
    """Graphs are immutable, so all visitors can share the samples."""
    return sample(name), Origin(SAMPLES[name].title, "sample", name)


@dataclass(frozen=True)
class TraceChoice:
    algorithm: str | None = None
    around: tuple[int, ...] = ()
    size: int = DEFAULT_SIZE


@dataclass
class Workspace:
    graph: Graph
    origin: Origin
    query: Query = field(default_factory=Query)
    shown_query: Query | None = None  # set by a page that works on a variant of the query
    tracing: TraceChoice = field(default_factory=TraceChoice)
    timeout: float | None = None
    counting: bool = False
    search: Job[Cliques] | None = None
    jobs: dict[str, tuple[Any, Job[Any]]] = field(
        default_factory=dict
    )  # other long work, by purpose
    edition: int = 0  # part of widgets' keys: raising it makes them show the workspace's values
    linked: bool = False
    abandoned: Callable[[], bool] = bool
    _memo: dict[str, tuple[Any, Any]] = field(default_factory=dict)
    _lasting_memo: dict[str, tuple[Any, Any]] = field(default_factory=dict)

    def key(self, name: str) -> str:
        return f"{name}_{self.edition}"

    def open(self, graph: Graph, origin: Origin, query: Query | None = None) -> None:
        self.forget_result()
        for _, job in self.jobs.values():
            job.cancel.set()
        self.graph, self.origin, self.query = graph, origin, query or Query()
        self.jobs, self._memo, self.counting = {}, {}, False
        self.tracing = TraceChoice()
        self.edition += 1

    def ask(self, query: Query) -> None:
        """Change the query. One that does not fit the graph is refused, and nothing changes."""
        if query != self.query:
            resolve(self.graph, query)
            check_fit(algorithm_named(query.algorithm), self.graph, query)
            self.query = query
            self.forget_result()

    def forget_result(self) -> None:
        if self.search:
            self.search.cancel.set()
        self.search = None

    def start(self, work: Callable[[Report, Event], Value]) -> Job[Value]:
        return Job(work, lambda: self.abandoned())  # noqa: PLW0108 - a reload replaces it

    def job(self, name: str, inputs: Any, work: Callable[[Report, Event], Value]) -> Job[Value]:
        """The job of this name, started again if its `inputs` have changed."""
        if name not in self.jobs or self.jobs[name][0] != inputs:
            self.drop_job(name)
            self.jobs[name] = inputs, self.start(work)
        return self.jobs[name][1]

    def drop_job(self, name: str) -> None:
        if name in self.jobs:
            self.jobs.pop(name)[1].cancel.set()

    def searching(self) -> Job[Cliques]:
        """The search for the current query, started if need be."""
        graph, query, counting, timeout = self.graph, self.query, self.counting, self.timeout

        def work(report: Report, cancel: Event) -> Cliques:
            controls = Controls(
                count=counting,
                timeout=timeout,
                threads=usable_cores(),
                memory_bytes=MEMORY_MIB << 20,
                progress=lambda progress: report(progress.fraction, progress.describe()),
                cancel=cancel,
            )
            return answer(graph, query, controls)

        self.search = self.search or self.start(work)
        return self.search

    def remember(
        self, name: str, inputs: Any, compute: Callable[[], Value], across_graphs: bool = False
    ) -> Value:
        """`compute()`, worked out again only when `inputs` or the graph has changed."""
        memo = self._lasting_memo if across_graphs else self._memo
        if name not in memo or memo[name][0] != inputs:
            memo.pop(name, None)
            memo[name] = inputs, compute()
        value: Value = memo[name][1]
        return value

    def copy(self) -> Workspace:
        finished = self.search if self.search and self.search.done else None
        return replace(self, search=finished, jobs={}, _memo={}, _lasting_memo={})
