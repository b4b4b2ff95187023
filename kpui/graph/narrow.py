"""Keeping only some of a graph's parts, relations, weights and vertices."""

from collections.abc import Mapping
from itertools import combinations
from typing import Any

import numpy as np
import streamlit as st

from kpcore.model.graph import Graph
from kpcore.model.shape import relations_of, weighted_pairs
from kpui.state.workspace import Workspace
from kpui.widgets import text

_PAIRS_WITH_THRESHOLDS, _HUBS_OFFERED = 15, 50


def narrowing_form(workspace: Workspace) -> None:
    whole = workspace.whole or workspace.graph
    now = workspace.narrowing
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
        chosen |= _hubs(whole, now)
        if whole.parts:
            chosen["general"] = st.checkbox(
                "Forget the parts: an ordinary graph (--general)", bool(now.get("general"))
            )
        applied = st.form_submit_button("Apply", type="primary")
    if applied:
        kept = chosen.get("parts") or whole.parts
        chosen["without"] = [
            label
            for label in chosen["without"]
            if not whole.parts or whole.parts[whole.part_of[whole.vertex(label)]] in kept
        ]
        chosen["max_degree"] = {
            part: most
            for part, most in chosen["max_degree"].items()
            if part == "*" or (part in kept and not chosen.get("general"))
        }
        with st.spinner("Applying"):
            workspace.narrow({name: value for name, value in chosen.items() if value})
        st.rerun()


def _hubs(whole: Graph, now: Mapping[str, Any]) -> dict[str, Any]:
    hubs = np.argsort(-whole.degrees, kind="stable")[:_HUBS_OFFERED]
    offered = {whole.keys[v]: f"{whole.names[v]} ({whole.degrees[v]:,} edges)" for v in hubs}
    without = st.multiselect(
        "Vertices to leave out (--without)",
        list(dict.fromkeys([*offered, *now.get("without", ())])),
        now.get("without"),
        format_func=lambda key: offered.get(key, key),
        placeholder="Choose a hub, or type a name or id",
        accept_new_options=True,
        select_all=False,
    )
    left, right = st.columns(2)
    part, most = next(iter(now.get("max_degree", {"*": None}).items()))
    most = left.number_input("Most edges (--max-degree)", 0, value=most, placeholder="any")
    parts = ["*", *whole.parts]
    part = right.selectbox(
        "For a vertex in",
        parts,
        parts.index(part) if part in parts else 0,
        format_func=lambda name: "any part" if name == "*" else name,
    )
    return {"without": without, "max_degree": {} if most is None else {part: most}}
