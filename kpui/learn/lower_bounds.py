"""What a lower bound does to real tricliques."""

from functools import partial

import numpy as np
import streamlit as st

from kpcore.analysis import browse, profiles
from kpcore.model.cliques import Cliques
from kpcore.model.query import Query
from kpcore.output.pictures.drawing import clique_group, fitted, picture_of
from kpui.learn.lesson_frame import onward, opening, question, searched
from kpui.state.shared_samples import sample_graph
from kpui.state.workspace import Workspace
from kpui.widgets import charts, text
from kpui.widgets.components import picture_view

WORDS = """
Maximal cliques of real data are often lopsided. The example is the Human Phenotype Ontology's
diseases, genes and phenotypes (signs and symptoms). A triclique of one disease, one gene and that
disease's phenotypes says little that the disease's own entry does not.

A **lower bound**, lb, asks for at least that many vertices from *every* part. With lb = 2, a
triclique needs two diseases that share two genes and two phenotypes. That may hint at a common
cause, but does not show one.

The bound only chooses among the maximal cliques; it never changes which are maximal. iMMCE applies
it at the leaves, as a filter. The engine cuts a branch as soon as a part cannot reach the bound,
so a higher bound usually makes its search faster too.

Raise the bound, and see what is left.
"""


def lopsidedness(found: Cliques) -> str:
    single = found.part_counts == 1
    diseases, genes = (single[:, found.graph.parts.index(part)] for part in ("disease", "gene"))
    return (
        f"Of its {len(found):,} maximal tricliques, {single.any(axis=1).mean():.0%} have a single "
        f"vertex in some part: {genes.mean():.0%} have one gene, and "
        f"{(diseases & genes).mean():.0%} have one disease and one gene."
    )


def lesson(workspace: Workspace) -> None:
    words, example = opening("What a lower bound does to real tricliques", WORDS)
    with example:
        found = searched(workspace, "hpo", lambda: sample_graph("hpo")[0])
        if found is None:
            return
        left = profiles.lower_bound_table(found, np.arange(len(found)))
        lb = st.slider("Lower bound", 1, len(left), 1)
        rows = np.flatnonzero(browse.measure(found, "smallest part") >= lb)
        text.plain(
            "This one has the median size:", f"{len(rows):,} of {len(found):,} tricliques are left."
        )
        typical = browse.ranked(found, rows, "vertices")[len(rows) // 2]
        group = clique_group(found, typical, typical + 1, None)
        picture = fitted(partial(picture_of, group, "bands"), 540, 280)
        picture_view(picture, "lower_bound_picture", 280)
        st.altair_chart(
            charts.bars(left, "lb", "Tricliques left by each lower bound").properties(height=250)
        )
    with words:
        text.plain(lopsidedness(found), "Counted in this data:")
        counts = left["cliques"].tolist()
        least = next(index for index, count in enumerate([*counts, 0], 1) if count < 50)
        question(
            "What is the least bound that leaves fewer than 50 tricliques?",
            least,
            f"From lb = 1 upward, the counts are {', '.join(f'{count:,}' for count in counts)}.",
        )
        onward(workspace, *sample_graph("hpo"), Query(lb=lb), "smallest-part")
