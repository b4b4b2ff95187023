"""Cytoscape's SIF: a vertex, a relation, and one or more other vertices on each line."""

import numpy as np

from kpcore.files import vocabulary
from kpcore.files.fragment import Edges, Fragment, Labels, column
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.model.errors import counted


def recognises(source: Source) -> bool:
    if source.suffix == ".sif":
        return True
    # Under another name: three columns, whose middle one is a relation that Cytoscape writes.
    rows = [
        line.split("\t" if "\t" in line else None) for line in source.text[:4096].split("\n")[:20]
    ]
    middles = {row[1] for row in rows[:-1] if len(row) > 2}
    return bool(middles) and middles <= {"interacts with", "pp", "pd"}


def read(source: Source, _options: ReadOptions) -> Fragment:
    separator = "\t" if "\t" in source.text else None  # the rule that Cytoscape follows
    edges: list[tuple[str, str, str, int]] = []
    lone: list[str] = []
    for number, line in source.lines("#"):
        cells = [cell for raw in line.split(separator) if (cell := raw.strip())]
        if len(cells) == 2:
            raise source.error("a line needs a vertex, a relation and another vertex", number)
        if len(cells) == 1:
            lone += cells
        elif edges or sum(map(vocabulary.is_structural, cells)) < 2:
            edges += [(cells[0], cells[1], target, number) for target in cells[2:]]
    sources, relations, targets, numbers = zip(*edges, strict=True) if edges else ((), (), (), ())
    lines = np.array(numbers)
    listing = Edges(
        Labels(column(sources), lines=lines),
        Labels(column(targets), lines=lines),
        data={"relation": column(relations)},
    )
    return Fragment(
        source.name, f"SIF with {counted(len(edges), 'edge')}", [Labels(column(lone))], [listing]
    )
