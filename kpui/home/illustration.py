"""The picture on the first page."""

from kpcore.inputs.generators.paper_graphs import complete_graph
from kpcore.model.graph import numbered_graph
from kpcore.output.pictures.scene import Scene
from kpcore.output.pictures.vertices import vertex_scene


def triclique_scene() -> Scene:
    """A triclique of five, and a third drug that one missing edge keeps out."""
    parts = {
        "drugs": ["Drug 1", "Drug 2", "Drug 3"],
        "genes": ["Gene 1", "Gene 2"],
        "diseases": ["Disease"],
    }
    outsider, disease = 2, 5
    low, high = complete_graph([3, 2, 1]).edges
    kept = (low != outsider) | (high != disease)
    scene = vertex_scene(
        numbered_graph(parts, low[kept], high[kept]), range(6), faint={outsider}, show_missing=True
    )
    for mark in scene.marks:
        mark.size, mark.label = 11, mark.label if mark.vertices else list(parts)[mark.part]
    return scene
