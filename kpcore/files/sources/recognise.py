"""Tables as fragments: a well-known download by its declaration, any other by the general rules."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from kpcore.files import vocabulary
from kpcore.files.doubt import doubt
from kpcore.files.fragment import Fragment, Labels
from kpcore.files.options import ReadOptions
from kpcore.files.sources import web_of_life
from kpcore.files.sources.crosswalk import join_downloads
from kpcore.files.sources.declaration import Download, End, Header
from kpcore.files.sources.declared_table import DeclaredTable
from kpcore.files.sources.download_list import DOWNLOADS, download_with
from kpcore.files.sources.rows import drop_negated, matching, point_out_doubtful
from kpcore.files.tables.columns import titles
from kpcore.files.tables.grid import Grid
from kpcore.files.tables.interpret import interpret


def recognise(grid: Grid) -> Download | None:
    download = download_with(grid.header)
    if download and download.first_row and not matching(grid, download.first_row)[:1].any():
        return None
    return download


def interpret_tables(
    tables: Sequence[tuple[Grid, ReadOptions]], others: Callable[[Grid], Sequence[Grid]]
) -> list[Fragment]:
    fragments = []
    downloads: list[tuple[int, Fragment]] = []
    for grid, options in tables:
        known = recognise(grid)
        if known and len(known.ends) == 2 and options.layout in (None, "edges"):
            drop_negated(grid, known, options)
        download = None if known is None or _overridden(grid, known, options) else known
        if download and download.adapt:
            download = download.adapt(download, grid, options, others(grid))
        if known and download:
            point_out_doubtful(grid, download, options)
            download = _headed_like(others(grid), grid, download)
            fragments.append(DeclaredTable(grid, download, options).fragment())
            downloads.append((DOWNLOADS.index(known), fragments[-1]))
        else:
            fragments.append(_by_general_rules(grid, known, options, others(grid)))
    join_downloads([fragment for _, fragment in sorted(downloads, key=lambda entry: entry[0])])
    return fragments


def sets_and_elements(grid: Grid, options: ReadOptions) -> tuple[Labels, Labels] | None:
    """For a download of genes and what they belong to, a set and a gene for each edge.

    The grid's notes and doubts say how it was read. With None, its rows that deny an edge are
    still gone.
    """
    download = recognise(grid)
    if download is None:
        return None
    drop_negated(grid, download, options)
    parts = [end.part for end in download.ends]
    if options.columns or len(parts) != 2 or parts.count("gene") != 1:
        return None
    point_out_doubtful(grid, download, options)
    edges = DeclaredTable(grid, download, options).fragment().edges[0]
    grid.notes.insert(0, f"recognised as {download.source}'s {download.content}")
    return (edges.source, edges.target) if parts[1] == "gene" else (edges.target, edges.source)


def _overridden(grid: Grid, download: Download, options: ReadOptions) -> bool:
    if len(download.ends) == 1:
        return bool(options.columns) or options.layout == "matrix"
    if options.columns or options.split or options.layout not in (None, "edges"):
        return True
    # With either option, a table that starts with two columns of other ids has those as its ends.
    header = grid.header or []
    starts_with_ends = Header(header).first(download.ends[0].id) == 0
    asked = options.general or options.two_mode
    return asked and vocabulary.are_twins(header[0], header[1]) and not starts_with_ends


def _headed_like(others: Sequence[Grid], grid: Grid, download: Download) -> Download:
    """Beside only the user's own tables, a heading that they share with it names the part."""
    if any(map(recognise, others)):
        return download
    theirs = {vocabulary.stem(cell) for other in others for cell in other.header or ()}
    ends = []
    for end in download.ends:
        title = _title(grid, end)
        shared = end.part and vocabulary.stem(title) in theirs and not download.ordinary
        ends.append(replace(end, part=title) if shared else end)
    return replace(download, ends=ends)


def _title(grid: Grid, end: End) -> str:
    return titles(grid)[Header(grid.header).all(end.id)[0]]


def _by_general_rules(
    grid: Grid, known: Download | None, options: ReadOptions, others: Sequence[Grid]
) -> Fragment:
    if known is None and (network := web_of_life.matrix_name(grid)):
        return _web_of_life_matrix(grid, network, options, others)
    if known and len(known.ends) == 2 and options.layout in (None, "edges"):
        options = replace(options, layout="edges")
        if options.split and not options.columns:
            options = replace(options, columns=[_title(grid, end) for end in known.ends])
    return interpret(grid, options, others)


def _web_of_life_matrix(
    grid: Grid, network: str, options: ReadOptions, others: Sequence[Grid]
) -> Fragment:
    food_web = network.startswith("FW") and not (options.general or options.two_mode)
    square = food_web and set(grid.columns[0].to_pylist()) == set((grid.header or [])[1:])
    fragment = interpret(grid, replace(options, general=True) if square else options, others)
    fragment.notes.insert(0, f"recognised as {web_of_life.NAME}'s network {network}")
    fragment.ordinary |= square
    if food_web and not square:
        words = "in a food web, a row and a column may be one species. If so, use --general."
        fragment.doubts.append(doubt(f"{grid.file}: {words}", "Read it as one part", general=True))
    return fragment
