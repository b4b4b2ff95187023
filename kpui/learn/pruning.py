"""From MMCE to iMMCE to our engine."""

import streamlit as st

from kpcore.inputs.generators.generator_list import generate, generated_origin
from kpcore.model.query import Query
from kpcore.output.pictures.vertices import vertex_scene
from kpcore.search.tracing.bitgraph import members
from kpcore.search.tracing.events import Kind
from kpui.learn.lesson_frame import onward, opening, question, step_through
from kpui.state.workspace import Workspace
from kpui.widgets.components import network_view
from kpui.widgets.search_trees import side_by_side, small_traces

WORDS = """
**MMCE** (maximal multipartite clique enumeration) pretends that the vertices of a part are all
adjacent, and backtracks as on any graph. It learns only at a leaf that the set it has grown
misses a part, and then throws that set away.

**iMMCE**, its improvement, looks ahead. Candidates only ever get fewer on the way down. So once a
part has no vertex among those chosen *and* no candidate, nothing below can have one, and the
branch is **cut** (pruned). To get there sooner, it takes its first vertices from different parts.

**Our engine** notices that every answer below a node has a vertex in *each* part that is still
missing. So it is enough to branch on one such part, and it picks the one with the fewest
candidates: **smallest part first**. The third tree shows that rule, without the engine's other
shortcuts.
"""


def lesson(workspace: Workspace) -> None:
    _, example = opening("From MMCE to iMMCE to our engine", WORDS)
    with example:
        size, density, seed = st.columns(3)
        options = {
            "sizes": [size.slider("Vertices in a part", 3, 8, 6)] * 3,
            "density": density.slider("Density", 0.1, 0.6, 0.3, 0.05),
            "seed": seed.number_input("Seed", 0, value=1),
        }
        graph = generate("random", **options)
        network_view(vertex_scene(graph, range(graph.vertex_count), 14), "pruning_picture", 220)
    traces = small_traces(graph, Query(), ("mmce", "immce", "smallest-part"))
    origin = generated_origin("random", options)
    if clicked := side_by_side(traces):
        step_through(workspace, graph, origin, Query(), clicked)
    cuts = (event for event in traces[1] if event.kind == Kind.PRUNE)
    if cut := max(
        cuts,
        key=lambda event: (not event.excluded, min(event.clique.bit_count(), 2)),
        default=None,
    ):
        clique = ", ".join(graph.names[list(members(cut.clique))])
        candidates = ", ".join(graph.names[list(members(cut.candidates))]) or "none"
        part = traces[1].nodes[cut.node].tag.removeprefix("no ")
        prompt = (
            f"iMMCE has chosen {{{clique}}}, and its candidates are {candidates}. Which is "
            "the first part that makes it cut this branch?"
        )
        question(prompt, part, cut.sentence, [f"part {name}" for name in graph.parts])
    else:
        question(
            "How many branches does iMMCE cut here?",
            0,
            "Every part stays in reach; lower the density to see some.",
        )
    onward(workspace, graph, origin, Query(), "immce")
