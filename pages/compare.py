"""Which algorithm does less work, and when?"""

import streamlit as st

from kpui import shell
from kpui.compare_page.current import current_panel
from kpui.compare_page.experiments import papers_panel, sweep_panel

PANELS = {
    "On this graph": current_panel,
    "Sweep": sweep_panel,
    "The papers' experiments": papers_panel,
}

with shell.page() as workspace:
    for tab, panel in zip(
        st.tabs(list(PANELS), key="compare_tab", on_change="rerun"), PANELS.values(), strict=True
    ):
        if tab.open:
            with tab:
                panel(workspace)
