"""Why maximum is hard."""

import streamlit as st

from kpcore.inputs.generators.generator_list import generated_origin
from kpcore.inputs.generators.paper_graphs import parse_clauses, sat_graph
from kpcore.model.errors import InputError, listed
from kpcore.model.query import Query
from kpcore.output.pictures.vertices import vertex_scene
from kpcore.search.find import find
from kpui.learn.lesson_frame import onward, opening, question, searched
from kpui.state.workspace import Workspace
from kpui.widgets import text
from kpui.widgets.components import network_view

WORDS = """
In **one-in-three SAT**, each clause names three variables, and exactly one of the three must be
true. Nobody knows a fast way to decide every such puzzle: it is NP-complete.

Any such puzzle can be turned into a graph with three parts. Each variable in each clause gets
three vertices: **x** and **z** claim that it is true, and **y** that it is false. The picture shows
the edges between parts that are *missing*, and each stands for a contradiction:
one variable both true and false, or two true variables in one clause.

One clause can give a clique four vertices at most: x and z of its true variable, and y of the two
false ones. With m clauses, there is a clique of **4m** vertices exactly when there is a solution,
and its x vertices name the true variables. A fast way to find maximum tricliques would solve all
these puzzles too.

Try `a b c; a b d; a c d; b c d`, which has no solution.
"""
MOST_CLAUSES = 12


def lesson(workspace: Workspace) -> None:
    words, example = opening("Why maximum is hard", WORDS)
    with example:
        typed = st.text_input("Clauses, with ; between them", "a b c; a d e; b d f")
        clauses = parse_clauses(typed)
        if len(clauses) > MOST_CLAUSES:
            raise InputError(
                f"This lesson takes up to {MOST_CLAUSES} clauses; the Graph page generates "
                "larger ones."
            )
        graph = sat_graph(typed)

        found = searched(workspace, typed, lambda: graph, goal="maximum", limit=1)
        if found is None:
            return
        clique, needed = found.vertices(0), 4 * len(clauses)
        scene = vertex_scene(graph, range(graph.vertex_count), 60, show_missing=True)
        scene.links = [link for link in scene.links if link.style == "missing"]
        for mark in scene.marks:
            mark.faint = bool(mark.vertices) and mark.vertices[0] not in clique
        network_view(scene, "sat_picture", 400)
        text.small(
            "Filled vertices are a maximum clique: no dashed line joins two of them. x2.a is "
            "variable a in clause 2."
        )
        true = sorted(set(graph.vertex_data["variable"][clique[graph.part_of[clique] == 0]]))
        verdict = (
            f"Make {listed(true)} true, and the rest false."
            if found.largest == needed
            else "So there is no solution."
        )
        text.plain(verdict, f"The maximum is {found.largest}, and 4m is {needed}.")
    with words:
        extra = [
            *dict.fromkeys(clause[-1] for clause in clauses),
            *dict.fromkeys(name for clause in clauses for name in clause),
        ]
        added = list(dict.fromkeys(extra))[:3]
        size = workspace.remember(
            "sat question",
            typed,
            lambda: find(sat_graph([*clauses, added]), "maximum", limit=1).largest,
        )
        question(
            f"If the clause {' '.join(added)} is added, how many vertices does a maximum clique "
            "have?",
            size,
            f"With {len(clauses) + 1} clauses a solution would give {needed + 4}, and "
            f"{'there is one' if size == needed + 4 else 'there is none'}.",
        )
        onward(
            workspace,
            graph,
            generated_origin("sat", {"clauses": typed}),
            Query("maximum"),
            "smallest-part",
        )
