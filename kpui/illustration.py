"""The picture on the first page."""

from kpcore.graph import numbered_graph
from kpcore.pictures.scene import Scene
from kpcore.pictures.vertices import vertex_scene
from kpcore.recipes.generators import complete_graph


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
