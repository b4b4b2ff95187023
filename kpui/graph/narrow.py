"""Keeping only some of a graph's parts, relations and weights."""

from itertools import combinations
from typing import Any

import streamlit as st

from kpcore.model.shape import relations_of, weighted_pairs
from kpui.state.workspace import Workspace
from kpui.widgets import text

_PAIRS_WITH_THRESHOLDS = 15


def narrowing_form(workspace: Workspace) -> None:
    whole = workspace.whole or workspace.graph
    now = workspace.origin.narrowing if workspace.whole else {}
    pairs = [list(pair) for pair in combinations(whole.parts[:20], 2)]
    relations = workspace.remember("relations", (), lambda: relations_of(whole))
    chosen: dict[str, Any] = {}
    with st.form(workspace.key("narrow"), border=False, width=440):
        if whole.parts:
            chosen["parts"] = st.multiselect(
                "Parts to keep", whole.parts, now.get("parts"), placeholder="all"
            )
            chosen["ignore_pair"] = st.multiselect(
                "Pairs of parts that need no edge (--ignore-pair)",
                pairs,
                now.get("ignore_pair"),
                format_func=" – ".join,
                placeholder="none",
                help="For data that has no table between two of its parts.",
            )
        if relations:
            chosen["relations"] = st.multiselect(
                "Relations to keep", relations, now.get("relations"), placeholder="all"
            )
        if "weight" in whole.edge_data:
            labels = {"*": "Least weight of an edge"}
            weighted = workspace.remember("weighted pairs", (), lambda: weighted_pairs(whole))
            if 1 < len(weighted) <= _PAIRS_WITH_THRESHOLDS:
                labels |= {",".join(pair): text.literal(" – ".join(pair)) for pair in weighted}
            columns = st.columns(min(len(labels), 2))
            least = {
                key: columns[index % 2].number_input(
                    label, value=now.get("min_weight", {}).get(key), format="%g", placeholder="any"
                )
                for index, (key, label) in enumerate(labels.items())
            }
            chosen["min_weight"] = {key: value for key, value in least.items() if value is not None}
        if whole.parts:
            chosen["general"] = st.checkbox(
                "Forget the parts: an ordinary graph (--general)", bool(now.get("general"))
            )
        applied = st.form_submit_button("Apply", type="primary", disabled=not chosen)
    if applied:
        with st.spinner("Applying"):
            workspace.narrow({name: value for name, value in chosen.items() if value})
        st.rerun()
