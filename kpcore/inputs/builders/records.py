"""A graph from a table of records: a part for each column, a vertex for each value."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np
import pyarrow.compute as pc

from kpcore.files.fragment import column
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.files.reading import options_for
from kpcore.files.tables.columns import column_index, titles
from kpcore.files.tables.lists import split_lists
from kpcore.inputs.builders.one_table import one_table
from kpcore.model.arrays import offsets_of, pair_keys, pairs_of
from kpcore.model.errors import InputError, counted, listed, quoted
from kpcore.model.graph import Graph, numbered_graph
from kpcore.model.limits import check_size
from kpcore.model.values import whole


def records_graph(
    sources: list[Source],
    options: ReadOptions,
    min_rows: int = 1,
    missing: str | Sequence[str] = "?",
) -> Graph:
    """Two values are joined when at least `min_rows` rows hold both. That number is the weight."""
    if len(sources) != 1:
        raise InputError("records takes one table.")
    least = whole(min_rows, "min_rows", 1)
    absent = [missing] if isinstance(missing, str) else list(missing)
    grid = one_table(sources[0], options)
    names = titles(grid)
    chosen = [
        column_index(grid, name) for name in options_for(sources[0], options).columns
    ] or range(len(names))
    if len(set(chosen)) < max(len(chosen), 2):
        raise grid.error("records needs two or more different columns")
    check_size(parts=len(chosen))
    records = len(grid)
    split_lists(grid, list(chosen), options_for(sources[0], options))
    parts, codes = {}, []
    for index in chosen:
        cells = grid.columns[index]
        values = pc.unique(cells.filter(pc.invert(pc.is_in(cells, column(["", *absent])))))
        parts[names[index]] = values.to_pylist()
        codes.append(pc.fill_null(pc.index_in(cells, values), -1).to_numpy().astype(np.int64))
    starts = offsets_of([len(values) for values in parts.values()])
    found, withheld = [], []
    for p, q in combinations(range(len(codes)), 2):
        both = (codes[p] >= 0) & (codes[q] >= 0)
        pairs = pair_keys(codes[p][both] + starts[p], codes[q][both] + starts[q])
        if len(grid) > records:  # the rows of one record's lists count once
            pairs = np.unique(np.array([pairs, grid.lines[both]]), axis=1)[0]
        keys, rows = np.unique(pairs, return_counts=True)
        found.append(np.array([keys, rows])[:, rows >= least])
        withheld.append(keys[rows < least])
        check_size(edges=sum(pair.shape[1] for pair in found))
    table = np.hstack(found)
    keys, rows = table[:, np.argsort(table[0])]
    notes = (
        f"{grid.file}: {counted(records, 'record')}, with a part for each of {listed(parts)}.",
        *(f"{grid.file}: {note}." for note in grid.notes),
        f"An edge joins values that share at least {counted(least, 'row')}; "
        f"{listed(['empty cells', *map(quoted, absent)])} count as missing.",
        *grid.doubts,
    )
    graph = numbered_graph(parts, *pairs_of(keys))
    return replace(
        graph,
        edge_data={"weight": rows.astype(float)},
        notes=notes,
        withheld=np.sort(np.concatenate(withheld)),
    )
