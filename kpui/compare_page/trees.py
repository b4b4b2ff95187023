"""Search trees side by side, at one scale."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from kpcore.graph import Graph
from kpcore.pictures.trees import KEY, tree_svgs
from kpcore.query import Query
from kpcore.record import trace
from kpcore.tracing.events import Trace
from kpui import text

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


def side_by_side(traces: Sequence[Trace]) -> None:
    for column, recorded, picture in zip(
        st.columns(len(traces)), traces, tree_svgs(traces), strict=True
    ):
        with column.container(border=True):
            cut = "" if recorded.complete else " so far: the tree is too large to draw whole"
            text.plain(f"{recorded.cliques.work['nodes']:,} nodes{cut}", recorded.title)
            st.image(picture, width="stretch", alt=f"The search tree of {recorded.title}")
    text.small(KEY)
