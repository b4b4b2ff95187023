"""Cytoscape's exported tables. An edge's ends are only inside its name: "a (binds) b"."""

import re
from collections.abc import Sequence
from dataclasses import replace

import pyarrow.compute as pc

from kpcore.files import vocabulary
from kpcore.files.doubt import doubt
from kpcore.files.fragment import column
from kpcore.files.options import ReadOptions
from kpcore.files.sources.declaration import Download, End, Header
from kpcore.files.tables.columns import chosen_column, distinct_values
from kpcore.files.tables.grid import Grid, flags
from kpcore.model.errors import quoted

_NAME = "name|shared name"
_INTERACTION = "interaction|shared interaction"
_OWN_COLUMNS = "shared name|shared interaction|SUID"
_ENDS = ("name (first end)", "name (second end)")
_ANY_INTERACTION = re.compile(r"\s\([^()]*\)(?=\s)")


def _lists_edges(grid: Grid) -> bool:
    """A table with columns for its ends needs no help."""
    header = Header(grid.header)
    plain = any(all(map(header.all, ends)) for ends in (*vocabulary.ENDS, ("node1", "node2")))
    return bool(header.all(_ENDS[0])) or (_EDGES.fits(header) and not plain)


def _ends_in(name: str, interaction: str, vertices: set[str]) -> list[tuple[str, str]]:
    """Every way to cut an edge's name in two that is as likely as any other."""
    spans = [found.span() for found in _ANY_INTERACTION.finditer(name)]
    stated = f" ({interaction}) "
    if name.count(stated) == 1:
        spans = [(name.index(stated), name.index(stated) + len(stated))]
    cuts = [(name[:start].strip(), name[end:].strip()) for start, end in spans[:20]]
    return [cut for cut in cuts if vertices.issuperset(cut)] or cuts


def _texts(grid: Grid, headings: str) -> list[str]:
    index = Header(grid.header).first(headings)
    return [""] * len(grid) if index is None else list(grid.columns[index].to_pylist())


def _adapt_edges(
    download: Download, grid: Grid, options: ReadOptions, others: Sequence[Grid]
) -> Download | None:
    if not _lists_edges(grid):
        return None
    listing = [other for other in others if not _lists_edges(other)]
    vertices = {name for other in listing for name in _texts(other, _NAME)}
    pairs = []
    cells = (_texts(grid, headings) for headings in (_NAME, "shared name", _INTERACTION))
    for row, (name, shared, interaction) in enumerate(zip(*cells, strict=True)):
        cuts = _ends_in(name, interaction, vertices) or _ends_in(shared, interaction, vertices)
        if not (cuts or name):
            cuts = [("", "")]
        if len(cuts) != 1:
            raise grid.error(
                f"the edge's name {quoted(name)} does not tell its two ends; export the network "
                "itself from Cytoscape, as GraphML or CX, or name two columns with --columns",
                row,
            )
        pairs += cuts
    first, second = (column(pair[end] for pair in pairs) for end in (0, 1))
    header = Header(grid.header)
    kept = [index for index in range(len(grid.columns)) if index not in header.all(_NAME)]
    grid.columns = [first, second, *(grid.columns[index] for index in kept)]
    grid.header = [*_ENDS, *((grid.header or [])[index] for index in kept)]
    ordinary = bool((flags(pc.is_in(first, second)) & flags(pc.not_equal(first, ""))).any())
    if ordinary and not (listing or options.general or options.two_mode):
        words = (
            "some vertices stand at both ends of edges, so it is read as an ordinary graph. For "
            "parts, give its node table too, or use --two-mode if the two ends are the parts."
        )
        grid.doubts.append(doubt(words, file=grid.file))
    return replace(download, ends=[End(None, end) for end in _ENDS], ordinary=ordinary)


def _adapt_nodes(
    download: Download, grid: Grid, options: ReadOptions, others: Sequence[Grid]
) -> Download | None:
    """Only Cytoscape's own edges are sure to call a vertex by its name, and not by its SUID."""
    if not any(map(_lists_edges, others)):
        return None
    part = chosen_column(grid, options.part_column, vocabulary.PART, [])
    if part is None or (not options.part_column and distinct_values(grid.columns[part]) < 2):
        return download
    end = replace(download.ends[0], part_column=part)
    return replace(download, ends=[end], ordinary=False)


_EDGES = Download(
    "Cytoscape",
    "edge table",
    [End(None, _NAME)],
    [_OWN_COLUMNS, _INTERACTION],
    weight="|".join((*vocabulary.WEIGHT, "stringdb::score")),
    relation=_INTERACTION,
    absent=(),
    adapt=_adapt_edges,
)
DOWNLOADS = (
    _EDGES,
    Download(
        "Cytoscape",
        "node table",
        [End(None, _NAME, "display name|label")],
        [_OWN_COLUMNS],
        ordinary=True,
        absent=(),
        adapt=_adapt_nodes,
    ),
)
