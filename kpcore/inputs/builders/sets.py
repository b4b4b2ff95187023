"""A set-intersection graph from families of sets, such as gene sets."""

from contextlib import suppress
from dataclasses import replace
from itertools import combinations

import numpy as np

from kpcore.files import vocabulary
from kpcore.files.formats import gmt
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.files.reading import options_for
from kpcore.files.sources.recognise import recognise, sets_and_elements
from kpcore.files.tables.columns import drop_incomplete_rows, titles
from kpcore.files.tables.grid import Grid
from kpcore.files.tables.lists import split_lists
from kpcore.files.tables.melted import rows_with_edges
from kpcore.files.tables.roles import Roles, roles_of
from kpcore.inputs.builders.one_table import one_table, part_names
from kpcore.model.arrays import offsets_of
from kpcore.model.errors import InputError, counted
from kpcore.model.graph import Graph, numbered_graph
from kpcore.model.limits import check_size
from kpcore.model.values import UNBOUNDED, whole

ELEMENTS = "element"
Family = dict[str, dict[str, None]]  # each set's members, in the order met
_BLOCK = 512
_ELEMENT_HEADERS = ("gene", "genesymbol", "symbol", "element", "protein", "member")


def sets_graph(
    sources: list[Source],
    options: ReadOptions,
    min_set: int | None = None,
    max_set: int | None = None,
) -> Graph:
    """One part for the elements and one for each file's sets, joined wherever they overlap."""
    from scipy.sparse import csr_array  # noqa: PLC0415 - slow to load

    notes: list[str] = []
    sources = sorted(sources, key=lambda source: source.name)
    sizes = range(whole(min_set, "min_set", 0), whole(max_set, "max_set", 1, UNBOUNDED) + 1)
    families = [
        _within(sizes, _family(source, options, notes), source, notes) for source in sources
    ]
    elements = list(
        dict.fromkeys(
            element for family in families for held in family.values() for element in held
        )
    )
    number = {element: index for index, element in enumerate(elements)}
    parts = {ELEMENTS: elements} | dict(
        zip(part_names(sources, ELEMENTS), map(list, families), strict=True)
    )
    starts = offsets_of([len(labels) for labels in parts.values()])
    tables, ends = [], []
    for first, family in zip(starts[1:], families, strict=False):
        columns = np.array(
            [number[element] for held in family.values() for element in held], np.int64
        )
        cuts = offsets_of([len(held) for held in family.values()])
        tables.append(
            csr_array((np.ones(len(columns), bool), columns, cuts), (len(family), len(elements)))
        )
        ends.append(np.array(tables[-1].nonzero()) + np.array([[first], [0]]))
    for p, q in combinations(range(len(tables)), 2):
        holders = tables[q].T.tocsr()
        for row in range(0, len(families[p]), _BLOCK):
            overlaps = np.array((tables[p][row : row + _BLOCK] @ holders).nonzero())
            ends.append(overlaps + np.array([[starts[p + 1] + row], [starts[q + 1]]]))
            check_size(edges=sum(pair.shape[1] for pair in ends))
    return replace(numbered_graph(parts, *np.hstack(ends)), notes=tuple(notes))


def _family(source: Source, options: ReadOptions, notes: list[str]) -> Family:
    own = options_for(source, options)
    grid = _table(source, replace(own, by_file={}))
    if known := sets_and_elements(grid, own):
        names, members = (labels.ids for labels in known)
    else:
        ends = _columns(grid, own)
        names, members = (grid.columns[end] for end in ends)
        if not grid.paired:
            of_set, of_element = (titles(grid)[end] for end in ends)
            grid.notes.insert(0, f"sets in column {of_set!r}, elements in column {of_element!r}")
    family: Family = {}
    for name, member in zip(names.to_pylist(), members.to_pylist(), strict=True):
        held = family.setdefault(name, {})
        if member:
            held[member] = None
    if not family:
        raise source.error("it holds no set with members")
    remarks = [counted(len(family), "set"), *grid.notes]
    notes += [*(f"{source.name}: {remark}." for remark in remarks), *grid.doubts]
    return family


def _within(sizes: range, family: Family, source: Source, notes: list[str]) -> Family:
    kept = {name: held for name, held in family.items() if len(held) in sizes}
    if not kept:
        met = list(map(len, family.values()))
        raise source.error(
            f"its sets have {min(met):,} to {max(met):,} members, and none is within --min-set and "
            "--max-set"
        )
    if dropped := len(family) - len(kept):
        notes.append(f"{source.name}: left out {counted(dropped, 'set')} too small or too large.")
    return kept


def _table(source: Source, options: ReadOptions) -> Grid:
    if not (options.format or options.columns or options.layout) and _looks_like_gmt(
        source, options
    ):
        with suppress(InputError):  # a download's rows may be ragged too
            if recognise(grid := one_table(source, options)):
                return grid
        options = replace(options, format="gmt")
    return one_table(source, options)


def _looks_like_gmt(source: Source, options: ReadOptions) -> bool:
    try:
        return gmt.is_ragged(replace(source, encoding=options.encoding, notes=[]))
    except InputError:  # no text
        return False


def _columns(grid: Grid, options: ReadOptions) -> list[int]:
    """The set's column and the element's, with their lists split and their gaps dropped."""
    if len(options.columns) not in (0, 2):
        raise grid.error("name the column of sets and that of elements: --columns SET,ELEMENT")
    ends = (
        [0, 1]
        if len(grid.columns) == 2 and not options.columns
        else roles_of(grid, options, ()).ends
    )
    if len(grid.columns) > 2:
        grid.keep(
            rows_with_edges(
                grid,
                Roles(ends, None, None, unnamed=False),
                None,
                [at for at in range(len(grid.columns)) if at not in ends],
                options,
            )
        )
    split = split_lists(grid, ends, options)
    if grid.paired:
        return ends
    drop_incomplete_rows(grid, ends)
    first = vocabulary.plain(titles(grid)[ends[0]]).removesuffix("id")
    turned = first in _ELEMENT_HEADERS or (
        first.removesuffix("s") in _ELEMENT_HEADERS and ends[0] in split
    )
    return ends[::-1] if turned and not options.columns else ends
