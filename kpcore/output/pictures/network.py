"""A scene for vis-network, built with pyvis. The app and the offline page draw it alike."""

from functools import cache
from importlib.resources import files
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from kpcore.output.pictures.scene import Scene
from kpcore.output.pictures.style import part_style
from kpcore.output.webpage import embedded_json, page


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
def network_script() -> str:
    """vis-network as pyvis bundles it, and our `drawNetwork`. pyvis's own pages load from a CDN."""
    package = find_spec("pyvis")
    assert package and package.origin
    library = Path(package.origin).parent / "lib" / "vis-9.1.2" / "vis-network.min.js"
    code = library.read_text("utf-8").split("//# sourceMappingURL")[0]
    return f"{code}\n;{(files(__package__) / 'assets' / 'network.js').read_text('utf-8')}"


def network_page(scene: Scene, title: str) -> str:
    start = (
        f"drawNetwork(document.getElementById('picture'), {embedded_json(network_data(scene))}, "
        f"{{}});"
    )
    return page(
        title,
        '<div id="picture"></div>',
        script=f"{network_script()}\n{start}",
        heading=scene.caption or title,
    )
