"""What is in the graph? The query, what matters in its result, and the result itself."""

import streamlit as st

from kpui import shell
from kpui.cliques.browser import browse
from kpui.cliques.findings import findings_or_progress
from kpui.cliques.status import result_or_progress
from kpui.widgets.query_bar import query_bar

with shell.page() as workspace:
    query_bar(workspace)
    with st.container():
        found = result_or_progress(workspace)
        findings = findings_or_progress(workspace, found) if found else None
    if findings:
        browse(workspace, findings)
