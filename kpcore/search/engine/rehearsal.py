"""A search of a tiny graph, which compiles or loads all that a real search will call."""

from kpcore.model.graph import numbered_graph
from kpcore.model.query import Query, resolve
from kpcore.search.collector import Collector
from kpcore.search.controls import Controls
from kpcore.search.engine.cores import links_from
from kpcore.search.engine.plan import make_plan
from kpcore.search.engine.tasks import Task, run_task


def rehearse(kernel: str) -> None:
    if kernel == "bicliques":
        graph, query = numbered_graph({"a": ["1"], "b": ["2"]}, [0], [1]), Query("maximal")
    else:
        graph = numbered_graph({"a": ["1"], "b": ["2"], "c": ["3"]}, [0, 0, 1], [1, 2, 2])
        query = Query(kernel)
    plan = make_plan(graph, resolve(graph, query), Collector(graph, query, Controls()))
    assert plan  # the graph is one clique
    run_task(plan, Task((), 1.0, plan.start), floor=0)
    links_from(graph, graph.starts[:1])
