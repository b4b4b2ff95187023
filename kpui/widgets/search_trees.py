"""Search trees side by side, at one scale."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from kpcore.model.graph import Graph
from kpcore.model.query import Query
from kpcore.output.pictures.trees import KEY, tree_svgs
from kpcore.search.trace import trace
from kpcore.search.tracing.events import Trace
from kpui.widgets import text

TREE_VERTICES, TREE_STEPS = 60, 6000


def small_traces(graph: Graph, query: Query, names: Sequence[str]) -> list[Trace]:
    return [
        trace(
            graph,
            **vars(replace(query, algorithm=name, limit=None)),
            max_steps=TREE_STEPS,
            timeout=2,
        )
        for name in names
    ]


def side_by_side(traces: Sequence[Trace]) -> str | None:
    """Returns the algorithm that the visitor wants to step through, if any."""
    clicked = None
    columns = st.columns(len(traces))
    for index, (recorded, picture) in enumerate(zip(traces, tree_svgs(traces), strict=True)):
        with columns[index].container(border=True):
            with st.container(horizontal=True, vertical_alignment="center"):
                cut = "" if recorded.complete else " so far: the tree is too large to draw whole"
                text.plain(f"{recorded.cliques.work['nodes']:,} nodes{cut}", recorded.title)
                if st.button(
                    "Trace it", f"tree_{index}", icon=":material/account_tree:", type="tertiary"
                ):
                    clicked = recorded.algorithm
            st.image(picture, width="stretch", alt=f"The search tree of {recorded.title}")
    text.small(KEY)
    return clicked
