"""Set-intersection graphs."""

import streamlit as st

from kpcore.files.raw.content import Source
from kpcore.inputs.builders.builder_list import build
from kpcore.model.errors import InputError
from kpcore.model.origin import Origin
from kpcore.model.query import Query
from kpcore.model.set_intersection import recognition
from kpcore.output.pictures.vertices import vertex_scene
from kpcore.search.find import find
from kpui.learn.lesson_frame import onward, opening, question, written
from kpui.state.workspace import Workspace
from kpui.widgets import text
from kpui.widgets.components import network_view

WORDS = """
Often one part holds **elements**, such as genes, and the others hold **sets** of them, such as
pathways and ontology terms. An element is joined to the sets that hold it, and two sets of
different parts are joined if they overlap. This is a **set-intersection graph**.

Here the edges between sets say nothing new. A clique has an element, all its sets hold that
element, and so they overlap anyway.

**MMCE-SI** (SI for set intersection) therefore drops those edges and fuses all the sets into one
part. It lists the maximal cliques of that two-part graph, called **bicliques**, and keeps those
that reach every original part. On n vertices, two parts allow at most $2^{n/2}$ maximal cliques,
and three parts nearly $3^{n/3}$, which grows faster. So the worst case is milder.

Each word in the example is a set of letters, and each family of words is a part. Change them.
"""


def _sets(typed: str) -> list[str]:
    sets = typed.replace(",", " ").split()
    if not (0 < len(sets) <= 8 and all(word.isalpha() and word.isascii() for word in sets)):
        raise InputError("Write each family as one to eight words of letters, such as: abd ade cd")
    return sets


def _family(name: str, sets: list[str]) -> Source:
    return Source(
        f"{name}.gmt", "\n".join("\t".join([f"[{word}]", "set", *word]) for word in sets).encode()
    )


def lesson(workspace: Workspace) -> None:
    words, example = opening("Set-intersection graphs", WORDS)
    with example:
        left, right = st.columns(2)
        first, second = (
            _sets(left.text_input("First family", "abd ade cd")),
            _sets(right.text_input("Second family", "be bc")),
        )
        graph = build("sets", _family("first", first), _family("second", second))
        network_view(vertex_scene(graph, range(graph.vertex_count), 40), "sets_picture", 320)
        found = find(graph, algorithm="mmce-si")
        text.small(recognition(graph).verdict(graph))
        text.plain(written(found), f"{found.summary()}:")
    with words:
        fused = find(build("sets", _family("all", first + second)), algorithm="mmce-si")
        question(
            "How many maximal bicliques of the fused graph are dropped for missing a family?",
            len(fused) - len(found),
            f"The fused graph has {len(fused)}: {written(fused)}. Of these, {len(found)} have a "
            "set from both families.",
        )
        onward(workspace, graph, Origin("Your families of sets"), Query(), "mmce-si")
