"""Generating a graph."""

from typing import Any

import streamlit as st

from kpcore.inputs.generators.generator_list import GENERATORS, generate, generated_origin
from kpcore.inputs.generators.typed_options import densities, integers
from kpcore.model.graph import Graph
from kpcore.model.origin import Origin
from kpcore.model.progress import Tick
from kpui.graph.opening import open_when_ready
from kpui.state import jobs
from kpui.state.workspace import Workspace

_SIZES_HELP = (
    "One number for each part, or 3x20 for three parts of 20. One number alone gives an "
    "ordinary graph."
)


def generate_panel(workspace: Workspace) -> None:
    kind = st.selectbox(
        "Kind", list(GENERATORS), format_func=lambda name: f"{name}: {GENERATORS[name].description}"
    )
    with st.form(f"generate_{kind}", border=False):
        typed = _fields(kind)
        asked = st.form_submit_button("Generate", type="primary")
    if asked:
        options = _parsed(typed)

        def work(_tick: Tick) -> tuple[Graph, Origin]:
            return generate(kind, **options), generated_origin(kind, options)

        workspace.job("generate", (kind, options), jobs.abandonable(work, "Generating"))
    open_when_ready(workspace, "generate")


def _parsed(typed: dict[str, Any]) -> dict[str, Any]:
    options = dict(typed)
    if "sizes" in typed:
        options["sizes"] = integers(typed["sizes"])
    if "density" in typed:
        options["density"] = densities([typed["density"]])
        options["plant"] = [integers(shape) for shape in typed["plant"].split(";") if shape.strip()]
    return options


def _fields(kind: str) -> dict[str, Any]:
    left, right = st.columns(2)
    if kind == "random":
        return {
            "sizes": left.text_input("Part sizes", "8, 8, 8", help=_SIZES_HELP),
            "density": right.text_input(
                "Density",
                "0.4",
                help=(
                    "The chance of each edge, from 0 to 1. Or one for each pair of parts, in "
                    "the order AB, AC, BC."
                ),
            ),
            "plant": left.text_input(
                "Planted cliques",
                placeholder="none",
                help="Such as 3,3,3; 2,4,2 for two hidden cliques.",
            ),
            "seed": right.number_input(
                "Seed", 0, value=1, help="The same seed gives the same graph."
            ),
        }
    if kind == "complete":
        return {"sizes": left.text_input("Part sizes", "3, 3, 3", help=_SIZES_HELP)}
    if kind == "extremal":
        return {
            "k": left.number_input("Parts (k)", 3, value=3),
            "p": right.number_input(
                "Size (p)", 1, value=4, help="A part has p vertices for k = 3, and 3p otherwise."
            ),
        }
    if kind == "sat":
        return {
            "clauses": st.text_area("Clauses: three variables on each line", "a b c\na d e\nb d f")
        }
    return {
        "n": left.number_input("Elements, and so parts (n)", 2, value=10),
        "d": right.number_input("Dimensions (d)", 2, 8, 3),
        "m": left.number_input("Cheapest tuples kept in each part (m)", 1, value=10),
        "seed": right.number_input("Seed", 0, value=1),
    }
