"""Our browser components. They are not sandboxed, so labels reach them only as data."""

from collections.abc import Callable
from functools import cache
from importlib.resources import files
from typing import Any

import streamlit as st

from kpcore.output.pictures.network import network_data, network_script
from kpcore.output.pictures.scene import Scene


@cache
def asset(name: str) -> str:
    return (files("kpui") / "assets" / name).read_text("utf-8")


@st.cache_resource(show_spinner=False)
def component(name: str, _library: Callable[[], str] = str, _style: Callable[[], str] = str) -> Any:
    """The component whose entry point is assets/NAME.js, registered once."""
    return st.components.v2.component(
        f"kpx_{name}",
        js=f"{_library()}\n{asset('host.js')}\n{asset(f'{name}.js')}",
        css=_style() or None,
    )


def network_view(
    scene: Scene, key: str, height: int, on_vertex: Callable[[int], None] | None = None
) -> None:
    def clicked() -> None:
        vertex = st.session_state[key].get("vertex")
        if on_vertex and isinstance(vertex, int):
            on_vertex(vertex)

    data = {
        "network": network_data(scene),
        "height": max(height, 17 * scene.rows + 20),
        "clicks": bool(on_vertex),
    }
    component("network", network_script)(key=key, data=data, on_vertex_change=clicked)
