"""Why a large clique may mean nothing."""

from dataclasses import replace
from itertools import product

import numpy as np
import streamlit as st

from kpcore.analysis.surprise import BEYOND_CHANCE, surprise
from kpcore.model.graph import Graph, numbered_graph
from kpcore.model.origin import Origin
from kpcore.model.query import Query
from kpcore.output.pictures.drawing import clique_group, picture_of
from kpcore.output.pictures.group import Room
from kpui.learn.lesson_frame import onward, opening, question, searched
from kpui.state.workspace import Workspace
from kpui.widgets.components import picture_view

WORDS = """
This graph is invented. Each drug takes its genes at random, but three of the drugs are **hubs**,
which take many. A small group has also been planted: six ordinary drugs with the same six genes.
We list the maximal cliques with at least two drugs and two genes.

Hubs share genes whether or not they have anything in common, as two people who each know half a
town are likely to have friends in common. So the clique with the most edges can be an accident.

**Surprise** asks how unlikely a clique is if every vertex kept its number of edges, on average,
and chose them at random. An edge between two vertices with few edges adds much, and one at a hub
adds less. It then pays for all the sets that could have been looked at, so it can be negative.
Such a random graph has at most one chance in 20 of holding any clique that reaches 1.3, so from
there we call a clique **beyond chance**.

Give the hubs more edges, and see which of the two cliques grows.
"""
_DRUGS, _GENES, _HUBS, _PLANTED = 300, 400, 3, 6


def hub_graph(hub_share: float) -> Graph:
    chances = np.full((_DRUGS, 1), 0.006)
    chances[:_HUBS] = hub_share
    joined = np.random.default_rng(1).random((_DRUGS, _GENES)) < chances
    for drug, gene in product(range(_PLANTED), repeat=2):
        joined[-1 - drug, -1 - gene] = True
    drugs = [f"{'hub' if n < _HUBS else 'drug'} {n + 1}" for n in range(_DRUGS)]
    rows, columns = joined.nonzero()
    parts = {"drug": drugs, "gene": [f"gene {n + 1}" for n in range(_GENES)]}
    return numbered_graph(parts, rows, columns + _DRUGS)


def lesson(workspace: Workspace) -> None:
    words, example = opening("Why a large clique may mean nothing", WORDS)
    with example:
        percent = st.slider("Share of the genes that each hub takes", 40, 70, 50, 10, "%d%%")
        found = searched(workspace, f"hubs {percent}", lambda: hub_graph(percent / 100), lb=2)
        if found is None:
            return
        scores = surprise(found)
        rows = {
            "most edges": int(found.edge_counts.argmax()),
            "most surprising": int(scores.argmax()),
        }
        for title, row in rows.items():
            score = None if row == rows["most edges"] else scores[row]  # that is the question
            group = replace(clique_group(found, row, 0, score), title=f"The {title}")
            picture_view(picture_of(group, "bands", Room(540, 14)), f"chance_{title}", 220)
    with words:
        largest = scores[rows["most edges"]]
        question(
            "Is the clique with the most edges beyond chance?",
            "yes" if largest >= BEYOND_CHANCE else "no",
            f"Its surprise is {largest:.1f}, and it takes 1.3.",
            ("yes", "no"),
        )
        onward(workspace, found.graph, Origin("Hubs and a planted group"), Query(lb=2), "immce")
