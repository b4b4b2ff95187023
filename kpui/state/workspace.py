"""One visitor's graph, query and result. A result never outlives what made it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from threading import Event
from typing import Any, TypeVar

from kpcore.analysis.browse import Filters
from kpcore.analysis.modules import DENSITY
from kpcore.files.options import read_options
from kpcore.files.raw.content import Source
from kpcore.inputs.read import narrowed
from kpcore.model.cliques import Cliques
from kpcore.model.editing import surviving
from kpcore.model.errors import InputError
from kpcore.model.graph import Graph
from kpcore.model.origin import Origin
from kpcore.model.query import Query, carried_over, resolve
from kpcore.output.saved_workspace import SavedWorkspace
from kpcore.output.steps import Step
from kpcore.search.algorithm_list import algorithm_named, check_fit
from kpcore.search.controls import Controls
from kpcore.search.find import answer, usable_cores
from kpcore.search.neighbourhood import DEFAULT_SIZE
from kpui.state.jobs import Job, Report, relay
from kpui.state.uploads import Uploads

Value = TypeVar("Value")
MEMORY_MIB = 256  # for the cliques themselves; browsing them takes a few times as much
UNDO_STEPS, UNDO_EDGES = 100, 3_000_000


@dataclass(frozen=True)
class TraceChoice:
    algorithm: str | None = None
    around: tuple[int, ...] = ()
    size: int = DEFAULT_SIZE


@dataclass
class Browsing:
    """How the result is being looked at."""

    filters: Filters = field(default_factory=Filters)
    sort: str = "surprise"
    descending: bool = True
    density: float = DENSITY
    view: str | None = None  # None: the modules if there are any, and else the cliques
    module: int | None = None  # list only the cliques that this one stands for
    picture: str | None = None  # the view chosen
    opened: int | None = None  # the module that was clicked on the map
    like: tuple[int, ...] = ()  # the clique that the view "Similar" compares with
    vertex: int | None = None  # the one whose details are open


@dataclass
class Workspace:
    graph: Graph
    origin: Origin
    query: Query = field(default_factory=Query)
    whole: Graph | None = None  # the graph before it was narrowed
    stars: dict[tuple[int, ...], str] = field(default_factory=dict)
    stars_left_behind: int = 0  # by the last change of graph, until the visitor is told
    uploads: Uploads = field(default_factory=Uploads)
    browsing: Browsing = field(default_factory=Browsing)
    own_list: Source | None = None
    steps: dict[str, Step] = field(default_factory=dict)  # for the methods, by what was done
    tracing: TraceChoice = field(default_factory=TraceChoice)
    shown_query: Query | None = None  # set by a page that works on a variant of the query
    timeout: float | None = None
    counting: bool = False
    search: Job[Cliques] | None = None
    jobs: dict[str, tuple[Any, Job[Any]]] = field(default_factory=dict)  # other long work
    history: list[tuple[SavedWorkspace, Graph | None]] = field(default_factory=list)
    edition: int = 0  # part of widgets' keys: raising it makes them show the workspace's values
    linked: bool = False
    abandoned: Callable[[], bool] = bool
    _memo: dict[str, tuple[Any, Any]] = field(default_factory=dict)
    _lasting_memo: dict[str, tuple[Any, Any]] = field(default_factory=dict)

    def key(self, name: str) -> str:
        return f"{name}_{self.edition}"

    def open(
        self, graph: Graph, origin: Origin, query: Query | None = None, whole: Graph | None = None
    ) -> None:
        """Change the graph. Stars go along where they can; the graph before is an Undo away."""
        if graph is self.graph:
            self.ask(query or self.query)
            self.edition += 1
        else:
            moved = surviving(self.graph, graph, self.stars)
            stars = {moved[clique]: self.stars[clique] for clique in moved}
            self.stars_left_behind = len(self.stars) - len(stars)
            self.open_saved(SavedWorkspace(graph, origin, query or Query(), stars=stars), whole)

    def edit(self, graph: Graph, query: Query | None = None) -> None:
        title = self.origin.title
        self.open(
            graph, Origin(title if self.origin.kind == "edited" else f"{title}, edited"), query
        )

    def narrow(self, narrowing: dict[str, Any]) -> None:
        """Apply these input options to the whole graph, in place of any before."""
        whole, origin = self.whole or self.graph, replace(self.origin, narrowing=narrowing)
        if self.whole is None and self.origin.narrowing:  # opened from a file: the rest is gone
            origin = replace(origin, kind="edited")
        graph = narrowed(whole, read_options(**narrowing))
        query = carried_over(self.query, self.graph, graph)
        self.open(graph, origin, whole=whole)
        for algorithm in (query.algorithm, "engine"):
            with suppress(InputError):
                self.ask(replace(query, algorithm=algorithm))
                break

    @property
    def narrowing(self) -> Mapping[str, Any]:
        """What can still be changed of it."""
        return self.origin.narrowing if self.whole else {}

    def leave_out(self, vertex: int) -> None:
        graph, whole = self.graph, self.whole or self.graph
        label = graph.ids[vertex]
        if whole.keys is not whole.ids and graph.parts:
            label = f"{graph.parts[graph.part_of[vertex]]}:{label}"
        self.narrow({**self.narrowing, "without": [*self.narrowing.get("without", ()), label]})

    def open_saved(self, saved: SavedWorkspace, whole: Graph | None = None) -> None:
        self.history.append((replace(self.saved(), found=None), self.whole))
        while len(self.history) > 1 and (
            len(self.history) > UNDO_STEPS
            or sum(old.graph.edge_count for old, _ in self.history) > UNDO_EDGES
        ):
            del self.history[0]
        self._become(saved, whole)

    def undo(self) -> None:
        if self.history:
            self._become(*self.history.pop())

    def saved(self) -> SavedWorkspace:
        found = self.search.result() if self.search and self.search.succeeded else None
        view = self.browsing
        return SavedWorkspace(
            self.graph,
            self.origin,
            self.query,
            found,
            view.filters,
            dict(self.stars),
            view.sort,
            view.descending,
            view.density,
        )

    def _become(self, saved: SavedWorkspace, whole: Graph | None) -> None:
        self.forget_result()
        for name in list(self.jobs):
            self.drop_job(name)
        self.graph, self.origin, self.query, self.whole = (
            saved.graph,
            saved.origin,
            saved.query,
            whole,
        )
        self.stars, self.browsing = (
            dict(saved.stars),
            Browsing(saved.filters, saved.sort, saved.descending, saved.density),
        )
        self.tracing, self._memo = TraceChoice(), {}
        if (found := saved.found) is not None:
            self.search = self.start(lambda *_: found)
        self.edition += 1

    def ask(self, query: Query) -> None:
        """Change the query. One that does not fit the graph is refused, and nothing changes."""
        if query != self.query:
            resolve(self.graph, query)
            check_fit(algorithm_named(query.algorithm), self.graph, query)
            self.query = query
            self.forget_result()

    def forget_result(self, counting: bool = False) -> None:
        if self.search:
            self.search.cancel.set()
        self.search, self.counting = None, counting
        self.steps, self.browsing.module = {}, None
        for name in [name for name in self.jobs if name.startswith("result")]:
            self.drop_job(name)
        self._memo = {
            name: entry for name, entry in self._memo.items() if not name.startswith("result")
        }

    def trace_with(self, choice: TraceChoice) -> None:
        self.tracing = choice
        self.edition += 1

    def refilter(self, filters: Filters, module: int | None = None) -> None:
        """List the cliques that pass."""
        self.browsing = replace(
            self.browsing, filters=filters, module=module, view="Cliques", opened=None
        )
        self.edition += 1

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
                progress=relay(report),
                cancel=cancel,
            )
            return answer(graph, query, controls)

        self.search = self.search or self.start(work)
        return self.search

    def remember(
        self, name: str, inputs: Any, compute: Callable[[], Value], across_graphs: bool = False
    ) -> Value:
        """`compute()`, worked out again only when `inputs` or the graph has changed.

        What is named "result ..." is also dropped with the result.
        """
        memo = self._lasting_memo if across_graphs else self._memo
        if name not in memo or memo[name][0] != inputs:
            memo.pop(name, None)
            memo[name] = inputs, compute()
        value: Value = memo[name][1]
        return value

    def copy(self) -> Workspace:
        twin = Workspace(self.graph, self.origin, edition=self.edition)
        twin._become(self.saved(), self.whole)
        return twin
