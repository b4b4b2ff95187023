"""One search on the plain tier, which either answers or leaves no trace."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from kpcore.model.cliques import member_type
from kpcore.model.graph import Graph
from kpcore.model.progress import Progress
from kpcore.model.query import MAXIMA, Bounds, Query
from kpcore.search.collector import Collector
from kpcore.search.controls import Controls
from kpcore.search.engine.fusing import fused
from kpcore.search.engine.plain.branching import Branching
from kpcore.search.engine.plain.haul import Allowance, Haul, TooLargeError
from kpcore.search.engine.plain.joins import one_per_part
from kpcore.search.engine.plain.peeling import survivors
from kpcore.search.engine.plain.rows import Rows
from kpcore.search.order import sorts_results

MOST_CELLS = 2_000_000  # edges, or vertices times parts: no step then delays a stop for long
MOST_VERTICES = 30_000  # after peeling; their rows take up to 120 MB


def attempt(
    graph: Graph, query: Query, bounds: Bounds, controls: Controls, allowance: Allowance
) -> Collector | None:
    """The collector of a search that ended or was cancelled in time; else None."""
    if max(graph.edge_count, graph.vertex_count * len(graph.blocks)) > MOST_CELLS:
        return None
    haul = Haul(None if query.goal in MAXIMA else query.limit, allowance)

    def tell(progress: Progress) -> None:
        if controls.progress:
            controls.progress(replace(progress, count=len(haul.sizes)))

    # No time limit: it would cut short what the kernels finish, and they would never be compiled.
    collector = Collector(graph, query, replace(controls, timeout=None, progress=tell))
    try:
        for share in _search(graph, bounds, collector, haul):
            if collector.should_stop(fraction=share):
                break
            haul.check(share)
    except TooLargeError:
        return None
    if not (collector.stopped or haul.past_limit or sorts_results(len(haul.members))):
        return None
    collector.work["nodes"] = haul.nodes
    collector.add(np.array(haul.members, member_type(graph)), np.array(haul.sizes, np.int32))
    return collector


def _search(graph: Graph, bounds: Bounds, collector: Collector, haul: Haul) -> Iterator[float]:
    yield 0.0
    goal = collector.query.goal
    one_each = goal == "one-per-part"
    searched = graph if one_each or bounds.min_parts < len(graph.parts) else fused(graph)
    alive = survivors(searched, bounds, one_each)
    collector.work["removed: reduction"] = graph.vertex_count - int(alive.sum())
    # The required vertices fit all that survive, so every answer among those holds them.
    if not alive.any() or not alive[list(bounds.containing)].all():
        return
    if one_each:
        # All these cliques are alike in size and edges, so one stands for all.
        if 0 not in graph.part_sizes.values() and not replace(bounds, containing=()).breach(
            graph, graph.starts[:-1].tolist()
        ):
            yield from one_per_part(graph, alive, haul)
    elif alive.sum() > MOST_VERTICES:
        raise TooLargeError
    else:
        yield from Branching(graph, Rows(searched, alive), goal, bounds, haul).run()
