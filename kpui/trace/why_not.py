"""Why a search does not list some set of vertices."""

import streamlit as st

from kpcore.model.verifier import account_for
from kpcore.search.tracing.events import Trace
from kpui.widgets import text
from kpui.widgets.vertex_picker import vertex_choices


@st.fragment
def why_not_popover(recorded: Trace) -> None:
    found = recorded.cliques
    choices = vertex_choices(found.graph)
    with st.popover("Why not this set?", icon=":material/help:"):
        picked = st.multiselect(
            "Vertices", choices, placeholder="Choose some vertices", select_all=False
        )
        if picked:
            vertices = [choices.index(label) for label in picked]
            listed, reason = account_for(found, vertices)
            text.notice(reason, "good" if listed else "info")
