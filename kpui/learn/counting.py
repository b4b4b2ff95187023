"""How many cliques there can be."""

from functools import cache

import pandas as pd
import streamlit as st

from kpcore.inputs.generators.generator_list import generated_origin
from kpcore.inputs.generators.paper_graphs import extremal_graph
from kpcore.model.query import Query
from kpcore.output.pictures.vertices import vertex_scene
from kpcore.search.find import find
from kpui.learn.lesson_frame import onward, opening, question
from kpui.state.workspace import Workspace
from kpui.widgets import text
from kpui.widgets.components import network_view

WORDS = """
No graph on n vertices has more than $3^{n/3}$ maximal cliques (Moon and Moser, 1965). The bound
also holds for graphs with parts. Phillips and colleagues showed in 2019 that, with three parts,
some large graphs reach as high a share of it as you like, short of all.

Take three parts of p vertices with every edge between parts, and remove the edges of p triangles:
a1, b1, c1, then a2, b2, c2, and so on. The picture shows only these *missing* edges.

A maximal clique takes exactly one corner of each triangle, which gives $3^p$ choices. Those that
leave a part empty do not count, and $3^p - 3(2^p - 1)$ remain. Their share grows with p.

So the answer itself can be exponentially long, and then no algorithm can list it quickly. That is
why a search here can be given a limit or a time limit, and can be stopped.
"""
LARGEST = 8


@cache
def _counted(p: int) -> int:
    return find(extremal_graph(3, p), algorithm="smallest-part", count=True).count


def lesson(workspace: Workspace) -> None:
    words, example = opening("How many cliques there can be", WORDS)
    with example:
        p = st.slider("Triangles (p)", 3, LARGEST, 4)
        graph = extremal_graph(3, p)
        scene = vertex_scene(graph, range(graph.vertex_count), show_missing=True)
        scene.links = [link for link in scene.links if link.style == "missing"]
        network_view(scene, "counting_picture", 270)
        rows = [
            {
                "p": q,
                "n": 3 * q,
                "found by search": _counted(q),
                "3^(n/3)": 3**q,
                "share": f"{_counted(q) / 3**q:.0%}",
            }
            for q in range(3, p + 1)
        ]
        st.dataframe(pd.DataFrame(rows), hide_index=True, row_height=26)
        text.small(
            f"By the formula, p = 30 gives {3**30 - 3 * (2**30 - 1):,} cliques on 90 vertices."
        )
    with words:
        question(
            f"How many maximal cliques are there for p = {p + 1}?",
            _counted(p + 1),
            f"A search finds that many, and the formula gives {3 ** (p + 1):,} − 3 × "
            f"{2 ** (p + 1) - 1}.",
        )
        onward(workspace, graph, generated_origin("extremal", {"k": 3, "p": p}), Query(), "immce")
