"""Which graph? Choose or make one, and see what it looks like."""

import streamlit as st

from kpui import shell
from kpui.graph_page.generate import generate_panel
from kpui.graph_page.overview import overview
from kpui.graph_page.samples import samples_panel
from kpui.graph_page.upload import upload_panel

PANELS = {"Samples": samples_panel, "Upload": upload_panel, "Generate": generate_panel}

with shell.page() as workspace:
    sources, current = st.columns(2, gap="large")
    tabs = sources.tabs(list(PANELS), key="graph_source", on_change="rerun")
    for tab, panel in zip(tabs, PANELS.values(), strict=True):
        with tab, shell.guarded():
            panel(workspace)
    with current:
        overview(workspace)
