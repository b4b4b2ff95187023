"""Our browser components. They are not sandboxed, so labels reach them only as data."""

from collections.abc import Callable, Mapping
from functools import cache
from importlib.resources import files
from typing import Any

import streamlit as st

from kpcore.output.pictures.network import network_data, network_script, vis_data, vis_library
from kpcore.output.pictures.picture import Picture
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


def picture_view(
    picture: Picture, key: str, height: int, on: Mapping[str, Callable[[int], None]] | None = None
) -> None:
    """`on` says what a click on a "vertex" or a "module" does."""

    def clicked(kind: str) -> Callable[[], None]:
        def act() -> None:
            if on and kind in on and isinstance(number := st.session_state[key].get(kind), int):
                on[kind](number)

        return act

    component("picture", vis_library, lambda: asset("picture.css"))(
        key=key,
        data={"svg": picture.svg("page"), "height": height, "network": vis_data(picture)},
        on_vertex_change=clicked("vertex"),
        on_module_change=clicked("module"),
    )
