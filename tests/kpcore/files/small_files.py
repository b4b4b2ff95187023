"""What the tests of tables share."""

import kpcore as kp
from kpcore.files.doubt import Doubt
from kpcore.files.raw.unpacking import from_bytes


def read(text, name="t.txt", **options):
    return kp.read(from_bytes(name, text.encode()), **options)


def pairs(graph):
    """The edges, as "u-v u-w"."""
    return " ".join(
        sorted(f"{u}-{v}" for u, v in zip(*(graph.ids[end] for end in graph.edges), strict=True))
    )


def doubts(graph):
    return [note for note in graph.notes if isinstance(note, Doubt)]


def mended(text, name="t.txt"):
    """The graph once the button of its only Check note has been pressed."""
    (only,) = doubts(read(text, name))
    graph = read(text, name, **only.options)
    assert not doubts(graph)
    return graph
