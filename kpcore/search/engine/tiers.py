"""Which tier answers: plain Python for as long as that is quicker than waiting for the kernels."""

import os
import time

from kpcore.model.errors import choose
from kpcore.model.graph import Graph
from kpcore.model.query import Bounds, Query
from kpcore.search.collector import Collector
from kpcore.search.controls import Controls
from kpcore.search.engine import stamps, warmup
from kpcore.search.engine.plain.attempt import attempt
from kpcore.search.engine.plain.haul import Allowance

BEFORE_LOADING, BEFORE_COMPILING = Allowance(0.05, 0.4), Allowance(3.0, 5.0)
EDGES_BEFORE_LOADING = 40_000
# Once the plain tier has cost a process as much as the kernels would, as in a shuffle test's many
# small searches, they take over.
LOADING_SECONDS, COMPILING_SECONDS = 0.4, 30.0

_spent = 0.0


def run_engine(graph: Graph, query: Query, bounds: Bounds, controls: Controls) -> Collector:
    global _spent  # noqa: PLW0603
    kernel = stamps.kernel_for(graph, query)
    if allowance := _allowance(graph, kernel, controls):
        started = time.thread_time()
        answered = attempt(graph, query, bounds, controls, allowance)
        _spent += time.thread_time() - started
        if answered:
            return answered
    collector = Collector(graph, query, controls)
    if warmup.await_ready(kernel, collector):
        from kpcore.search.engine.solve import solve  # noqa: PLC0415 - numba takes a while to load

        solve(graph, bounds, collector)
    return collector


def _allowance(graph: Graph, kernel: str, controls: Controls) -> Allowance | None:
    if controls.tier == "plain":
        return BEFORE_COMPILING
    tier = choose(os.environ.get("KPX_TIER") or "auto", ("auto", "compiled"), "KPX_TIER")
    if "compiled" in (tier, controls.tier) or controls.scheduler or warmup.is_ready(kernel):
        return None
    if stamps.is_stamped(kernel):
        small = graph.edge_count <= EDGES_BEFORE_LOADING
        return BEFORE_LOADING if small and _spent < LOADING_SECONDS else None
    return BEFORE_COMPILING if _spent < COMPILING_SECONDS else None
