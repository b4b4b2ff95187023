"""Reading a text as a file, and what the graph then holds."""

import kpcore as kp
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.files.reading import parse
from tests.oracle import content


def read(text, **options):
    return kp.read(Source("file", text.encode()), **options)


def fragment(text):
    return parse(Source("file", text.encode()), ReadOptions())


def members(graph):
    found = {part: set() for part in graph.blocks}
    for part, label in content(graph)[0]:
        found[part].add(label)
    return found


def edges(graph, attribute=None):
    """Each edge as "a-b", with its value of one attribute."""
    return {
        "-".join(sorted(label for _, label in edge)): facts.get(attribute)
        for edge, facts in content(graph)[1].items()
    }


def checks(graph):
    return [note for note in graph.notes if note.startswith("Check:")]
