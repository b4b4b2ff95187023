"""What is in the graph? The query above; the results and their pictures below."""

import streamlit as st

from kpcore.pictures.scene import vertex_scene
from kpui import shell
from kpui.components import network_view
from kpui.query_bar import query_bar
from kpui.results.status import result_or_progress

with shell.page() as workspace:
    query_bar(workspace)
    found = result_or_progress(workspace)
    if found:
        listing, picture = st.columns([11, 9], gap="medium")
        with listing:
            st.write(found.summary())
            table = st.container()
            start = 100 * (st.pagination(-(-len(found) // 100)) - 1)
            rows = table.dataframe(
                found[start : start + 100].to_frame(names=True),
                on_select="rerun",
                selection_mode="single-row",
            ).selection.rows
        with picture:
            network_view(
                vertex_scene(found.graph, found.vertices(start + (rows or [0])[0])),
                "clique_picture",
                440,
            )
