"""A scene for vis-network, built with pyvis."""

from functools import cache
from importlib.resources import files
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from kpcore.output.pictures.picture import Picture
from kpcore.output.pictures.scene import Scene
from kpcore.output.pictures.style import part_style


def network_data(scene: Scene) -> dict[str, Any]:
    from pyvis.network import Network  # noqa: PLC0415 - it loads IPython

    network = Network()
    for index, mark in enumerate(scene.marks):
        style = part_style(mark.part)
        network.add_node(
            index,
            shape=style.shape,
            color=style.colour,
            size=mark.size,
            hidden=not mark.vertices,
            title=mark.tip,  # our page sets it as text; pyvis's own template would run it as HTML
            text=mark.label,
            faint=mark.faint,
            ringed=mark.ringed,
            across=mark.x,
            row=mark.row,
            vertex=mark.vertices[0] if len(mark.vertices) == 1 else -1,
        )
    # Not add_edge, which compares each edge with all before it.
    network.edges = [
        {
            "from": link.first,
            "to": link.second,
            "title": link.tip,
            "kind": link.style,
            "width": link.width,
            "label": link.label,
            "bend": scene.bend(link),
        }
        for link in scene.links
    ]
    nodes, edges, *_ = network.get_network_data()
    return {"nodes": nodes, "edges": edges, "rows": scene.rows}


@cache
def vis_library() -> str:
    """vis-network as pyvis bundles it. pyvis's own pages load it from a CDN."""
    package = find_spec("pyvis")
    assert package and package.origin
    library = Path(package.origin).parent / "lib" / "vis-9.1.2" / "vis-network.min.js"
    return library.read_text("utf-8").split("//# sourceMappingURL")[0] + "\n;"


def network_script() -> str:
    return vis_library() + (files(__package__) / "assets" / "network.js").read_text("utf-8")


def vis_data(picture: Picture) -> dict[str, Any] | None:
    """The network view's vertices and edges, where they are in its SVG."""
    if picture.network is None:
        return None
    from pyvis.network import Network  # noqa: PLC0415 - it loads IPython

    network = Network()
    for node in picture.network["nodes"]:
        network.add_node(node["id"], label=" ", x=node["x"], y=node["y"], color="rgba(0,0,0,0)")
    return {"nodes": network.nodes, "edges": picture.network["edges"]}
