"""What a trace calls its vertices: labels that fit beside a bit or a dot."""

from collections import Counter

from kpcore.model.graph import Graph

_LONGEST_LABEL = 8  # most gene symbols


def short_labels(graph: Graph) -> list[str]:
    """A vertex's name if that is short and its alone, else a letter and a number."""
    uses = Counter(graph.names)
    kept = {
        name
        for name, count in uses.items()
        if count == 1 and 0 < len(name) <= _LONGEST_LABEL and "," not in name
    }

    def unused(code: str) -> str:
        return unused(f"{code}′") if code in kept else code

    return [
        name if name in kept else unused(code)
        for name, code in zip(graph.names, _codes(graph), strict=True)
    ]


def first_format_labels(graph: Graph) -> list[str]:
    """The labels in the sentences of a version 1 trace, which does not store them."""
    if all(len(name) <= 3 for name in graph.names) and len(set(graph.names)) == graph.vertex_count:
        return list(graph.names)
    return _codes(graph)


def _codes(graph: Graph) -> list[str]:
    initials = [part[0].lower() for part in graph.parts]
    if len(set(initials)) < len(initials) or not all(map(str.isalpha, initials)) or not initials:
        return [str(vertex + 1) for vertex in range(graph.vertex_count)]
    return [
        f"{initials[part]}{vertex - graph.starts[part] + 1}"
        for vertex, part in enumerate(graph.part_of)
    ]
