"""A set-intersection graph from families of sets, such as gene sets."""

import re
from dataclasses import replace
from itertools import combinations

import numpy as np

from kpcore.files import vocabulary
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.files.reading import options_for
from kpcore.files.tables.columns import column_index, require_filled, titles
from kpcore.inputs.builders.one_table import one_table, part_names
from kpcore.model.arrays import offsets_of
from kpcore.model.errors import InputError, counted
from kpcore.model.graph import Graph, numbered_graph
from kpcore.model.limits import check_size

ELEMENTS = "element"
Family = dict[str, dict[str, None]]  # each set's members, in the order met
_BLOCK = 512


def sets_graph(sources: list[Source], options: ReadOptions) -> Graph:
    """One part for the elements and one for each file's sets, joined wherever they overlap."""
    from scipy.sparse import csr_array  # noqa: PLC0415 - slow to load

    notes: list[str] = []
    sources = sorted(sources, key=lambda source: source.name)
    families = [_family(source, options, notes) for source in sources]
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
    text = replace(source, encoding=own.encoding, notes=[])
    rows, remarks = (
        (_gmt_rows(text), text.notes) if _is_gmt(text, own) else _table_rows(source, options)
    )
    family: Family = {}
    for name, members in rows:
        family.setdefault(name, {}).update(dict.fromkeys(members))
    if not any(family.values()):
        raise source.error("it holds no set with members")
    notes += [f"{source.name}: {remark}." for remark in (counted(len(family), "set"), *remarks)]
    if _is_gmt(text, own) and len(rows) > len(family):
        notes.append(
            f"{source.name}: merged {counted(len(rows) - len(family), 'set')} into others of the "
            "same name."
        )
    return family


def _is_gmt(source: Source, options: ReadOptions) -> bool:
    if options.format or source.suffix == ".gmt":
        return (options.format or "gmt").casefold() == "gmt"
    try:  # under another name, its rows of many different lengths give it away
        lengths = {
            line.rstrip().count("\t")
            for line in source.text[: 1 << 18].split("\n")[:50]
            if "\t" in line
        }
    except InputError:
        return False
    return len(lengths) > 2 or (len(lengths) == 2 and min(lengths) > 1 and not options.columns)


def _gmt_rows(source: Source) -> list[tuple[str, list[str]]]:
    rows = []
    for number, line in source.lines("#"):
        name, *rest = (
            cell.strip().removeprefix('"').removesuffix('"') for cell in line.split("\t")
        )
        if not rest and re.search(r"\S[,; ]+\S+[,; ]+\S", name) and "\t" not in source.text:
            raise source.error(
                "a GMT line is a name, a description and the members, with tabs between them",
                number,
            )
        if rest:
            # Enrichr writes a weight after some members: "TP53,1.0".
            rows.append((name, [re.sub(r",\d\.\d+$", "", cell) for cell in rest[1:] if cell]))
        else:
            source.notes.append(f"skipped line {number}, which has no members")
    return rows


def _table_rows(
    source: Source, options: ReadOptions
) -> tuple[list[tuple[str, list[str]]], list[str]]:
    grid = one_table(source, options)
    names, stated = titles(grid), options_for(source, options).columns
    if len(stated) != 2 and (stated or len(names) != 2):
        raise grid.error(
            "which columns hold the set and the element? Name them with --columns SET,ELEMENT"
        )
    of_set, of_element = (column_index(grid, name) for name in stated) if stated else (0, 1)
    if not stated and vocabulary.plain(names[0]).removesuffix("id") in (
        "gene",
        "genesymbol",
        "symbol",
        "element",
        "protein",
        "member",
    ):
        of_set, of_element = 1, 0
    for index in (of_set, of_element):
        require_filled(grid, index, "value")
    pairs = zip(grid.columns[of_set].to_pylist(), grid.columns[of_element].to_pylist(), strict=True)
    remark = f"sets in column {names[of_set]!r}, elements in column {names[of_element]!r}"
    return [(name, [member]) for name, member in pairs], [remark, *grid.notes]
