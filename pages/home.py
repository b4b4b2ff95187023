"""What is a k-partite clique? One picture, and three doors."""

import streamlit as st

from kpui import shell
from kpui.home.illustration import triclique_scene
from kpui.state.shared_samples import sample_graph
from kpui.widgets.components import network_view

with shell.page() as workspace:
    words, picture = st.columns(2, vertical_alignment="center", gap="large")
    with words:
        st.title("K-Partite Explorer", anchor=False)
        st.markdown(
            "Some networks have vertices of several kinds, or **parts**, with edges only between "
            "kinds: drugs, the genes they act on, the diseases they treat.\n\n"
            "A **k-partite clique** takes at least one vertex from each of the k parts, and has "
            "*every* possible edge among them. With three parts it is a **triclique**. It is "
            "**maximal** if no vertex can be added.\n\n"
            "In the picture, the five filled vertices are a maximal triclique. Drug 3 cannot "
            "join, because the dashed edge is missing."
        )
    with picture:
        network_view(triclique_scene(), "home_picture", 320)

    watch, explore, bring = (
        column.container(border=True, height="stretch") for column in st.columns(3)
    )
    watch.markdown(
        "### Watch an algorithm\nFollow BitCLQ, a published search, step by step, and see why "
        "it gives up on a branch."
    )
    if watch.button(
        "Step through BitCLQ", icon=":material/play_arrow:", type="primary", width="stretch"
    ):
        workspace.open(*sample_graph("bitclq"))
        shell.go_to("trace")
    explore.markdown(
        "### Explore real tricliques\nRare diseases that share genes and symptoms, from the "
        "Human Phenotype Ontology."
    )
    if explore.button(
        "Explore diseases and genes", icon=":material/biotech:", type="primary", width="stretch"
    ):
        with explore, st.spinner("Loading the data"):
            workspace.open(*sample_graph("hpo"))
        shell.go_to("cliques")
    bring.markdown(
        "### Bring your data\nDrop in spreadsheets, graph files or a saved workspace. They stay "
        "on the computer that runs this app."
    )
    if bring.button("Upload files", icon=":material/upload:", type="primary", width="stretch"):
        st.session_state.graph_source = "Upload"
        shell.go_to("graph")
    st.page_link(
        shell.page_file("learn"),
        label="New to cliques? Start with ten short lessons.",
        icon=":material/school:",
    )
