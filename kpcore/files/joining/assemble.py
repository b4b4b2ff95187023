"""Joins what the files contribute into one graph, and says what was merged or dropped."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from kpcore.files.fragment import Column, Fragment
from kpcore.files.joining.edges import RawEdges, clean_edges
from kpcore.files.joining.mentions import Mentions, merge_spellings, number_labels
from kpcore.files.joining.partition import PartNames, assign_parts
from kpcore.files.joining.slips import notes_on_doubts
from kpcore.files.options import ReadOptions
from kpcore.model.arrays import Array
from kpcore.model.errors import InputError, choose, counted, listed, quoted
from kpcore.model.graph import Graph, adjacency
from kpcore.model.limits import check_size

NO_PARTS = "vertices"  # the one "part" under which an ordinary graph is written


def assemble(fragments: Sequence[Fragment], options: ReadOptions) -> Graph:
    fragments = sorted(fragments, key=lambda fragment: fragment.file)  # any order, one graph
    files = listed(dict.fromkeys(fragment.file for fragment in fragments))
    if not any(fragment.edges for fragment in fragments):
        raise InputError(f"{files}: there are vertices but no edge table; give that file too.")
    check_size(edges=sum(len(edges.source.ids) for f in fragments for edges in f.edges))
    everyone, labels = number_labels(fragments)
    parts = PartNames(options.rename_part)
    # A node table gives parts by label, so there the spellings must agree first.
    merge_first = options.ignore_case and any(fragment.roster for fragment in fragments)
    merged = merge_spellings(everyone, labels) if merge_first else 0
    general = options.general or (
        all(fragment.ordinary for fragment in fragments) and not options.two_mode
    )
    if not general or options.parts:
        for name in (name for fragment in fragments for name in fragment.parts):
            parts.number(name)
        assign_parts(everyone, labels, parts, options)
    for name in options.rename_part:
        choose(name, filter(None, parts.met), "part to rename")
    if options.ignore_case and not merge_first:
        merged = merge_spellings(everyone, labels)
    general = general or parts.names == [NO_PARTS]
    declaring = {m.fragment.file for m in everyone if m.labels.parts is not None}
    order = _part_order(parts.names, options, len(fragments) == 1 or len(declaring) == 1)
    if not general and len(order) < 2:
        which = f"only one part, {quoted(order[0])}" if order else "no part"
        raise InputError(
            f"{files}: there is {which}; use --general to read it as an ordinary graph, "
            "or --part-column to take the parts from another column or attribute."
        )
    block_of = np.array([order.index(name) if name in order else -1 for name in parts.names] + [-1])
    if general:
        block_of = np.minimum(block_of, 0)

    notes = [f"{f.file}: {note}." for f in fragments for note in (f.understood, *f.notes)]
    notes += dict.fromkeys(parts.notes)
    if merged:
        notes.append(f"Merged {counted(merged, 'id')} into others with another case or spacing.")
    graph, vertex_of = _vertices(everyone, labels, block_of, () if general else tuple(order), notes)
    declared = [tuple(map(parts.renamed, pair)) for f in fragments for pair in f.ignored]
    ignored = [
        *options.ignore_pair,
        *(pair for pair in declared if len(set(pair) & set(graph.parts)) == 2),
    ]
    pairs = {(min(pair), max(pair)) for pair in (tuple(map(graph.part_index, p)) for p in ignored)}
    graph = replace(graph, ignored=tuple(sorted(pairs)))

    ends = [vertices for m, vertices in zip(everyone, vertex_of, strict=True) if m.end is not None]
    raw = RawEdges(
        np.concatenate(ends[::2]),
        np.concatenate(ends[1::2]),
        [e for f in fragments for e in f.edges],
    )
    if options.chain and graph.parts:
        graph = _chained(graph, raw, notes)
    low, high, edge_data, withheld = clean_edges(raw, graph, options, notes)
    indptr, indices = adjacency(graph.vertex_count, low, high)
    graph = replace(graph, indptr=indptr, indices=indices, edge_data=edge_data, withheld=withheld)
    notes += [note for fragment in fragments for note in fragment.doubts]
    return replace(
        graph, notes=(*notes, *notes_on_doubts(graph, everyone, parts.names, options.two_mode))
    )


def _chained(graph: Graph, raw: RawEdges, notes: list[str]) -> Graph:
    """Ignore the pairs of parts that no file joins, but not one that only a filter empties."""
    joined = np.zeros((len(graph.parts),) * 2, bool)
    kept = (raw.sources >= 0) & (raw.targets >= 0)
    joined[graph.part_of[raw.sources[kept]], graph.part_of[raw.targets[kept]]] = True
    apart = [(int(p), int(q)) for p, q in np.argwhere(~(joined | joined.T)) if p < q]
    if apart:
        pairs = listed(f"{graph.parts[p]}–{graph.parts[q]}" for p, q in apart)
        notes.append(f"No edge is needed where the files have none: {pairs}.")
    return replace(graph, ignored=tuple(sorted({*graph.ignored, *apart})))


def _part_order(names: list[str], options: ReadOptions, as_met: bool) -> list[str]:
    if options.parts:
        return list(dict.fromkeys(choose(name, names, "part") for name in options.parts))
    if as_met:
        return names
    return sorted(
        names,
        key=lambda name: [
            (len(run), run) if run.isdecimal() else (0, run)
            for run in re.split(r"(\d+)", name.casefold())
        ],
    )


def _vertices(
    everyone: list[Mentions],
    labels: Column,
    block_of: Array,
    parts: tuple[str, ...],
    notes: list[str],
) -> tuple[Graph, list[Array]]:
    """The graph without its edges, and for each mention its vertex, or -1 if that is left out."""
    count = len(labels)
    block_of = block_of.astype(np.int32 if len(block_of) * count < 2**31 else np.int64)
    keys = []
    for mentions in everyone:
        if mentions.part is None:  # an ordinary graph, or a table of names only
            block = np.full(len(mentions.code), -1 if parts or len(block_of) > 1 else 0)
        else:
            block = block_of[mentions.part]
        keys.append(block * count + mentions.code)  # negative if it is left out
    distinct, number = _numbered(np.concatenate(keys), count, max(len(parts), 1))
    check_size(vertices=len(distinct))
    vertex_of = [number[key] - 1 for key in keys]
    _check_roster(everyone, vertex_of, len(distinct))
    block, code = np.divmod(distinct, max(count, 1))

    ids = labels.to_numpy(zero_copy_only=False)[code]
    names, data = _describe(everyone, vertex_of, ids, code, count)
    listed_rows = [v[v >= 0] for m, v in zip(everyone, vertex_of, strict=True) if m.on_roster]
    if repeats := sum(len(rows) - len(np.unique(rows)) for rows in listed_rows):
        notes.append(f"Merged {counted(repeats, 'repeated row')} of the node table.")
    if len(shared := np.flatnonzero(np.bincount(code, minlength=1) > 1)):
        notes.append(
            "An id used in two parts is two vertices; this holds for "
            f"{counted(len(shared), 'id')}, "
            f"such as {quoted(labels[int(shared[0])].as_py())}."
        )
    unused_labels = np.zeros(count, bool)
    for mentions, key in zip(everyone, keys, strict=True):
        unused_labels[mentions.code[key < 0]] = True
    unused_labels[code] = False
    if unused := int(unused_labels.sum()):
        notes.append(f"Left out {counted(unused, 'vertex', 'vertices')} outside the parts kept.")
    starts = np.searchsorted(block, np.arange(max(len(parts), 1) + 1))
    empty = adjacency(len(ids), code[:0], code[:0])
    return Graph(parts, starts, ids, names, *empty, vertex_data=data), vertex_of


def _numbered(keys: Array, count: int, blocks: int) -> tuple[Array, Array]:
    """The distinct keys, by block and then as first met; and a table of 1 + each one's place."""
    table = np.zeros((blocks + 1) * count, np.int32)  # negative keys land in the spare block
    places = np.arange(len(keys), dtype=np.int32)
    table[keys[::-1]] = places[::-1]
    distinct = keys[table[keys] == places]
    table[distinct] = 0
    distinct = distinct[distinct >= 0]
    distinct = distinct[np.argsort(distinct // max(count, 1), kind="stable")]
    table[distinct] = np.arange(1, len(distinct) + 1)
    return distinct, table


def _check_roster(everyone: list[Mentions], vertex_of: list[Array], count: int) -> None:
    pairs = list(zip(everyone, vertex_of, strict=True))
    rosters = [
        (m, vertices)
        for m, vertices in pairs
        if m.on_roster and (m.part is not None or np.all(vertices >= 0))
    ]
    if not rosters:
        return
    unlisted = np.ones(count + 1, bool)
    unlisted[np.concatenate([[-1], *(vertices for _, vertices in rosters)])] = False
    strays = []
    for mentions, vertices in pairs:
        if mentions.end is not None:
            lacking = unlisted[vertices]
            if mentions.part is not None:
                lacking |= mentions.part < 0
            if lacking.any():
                strays.append((int(np.argmax(lacking)), mentions, mentions.code[lacking]))
    if strays:
        row, mentions, _ = min(strays, key=lambda stray: (stray[1].fragment.file, stray[0]))
        more = len(np.unique(np.concatenate([stray[2] for stray in strays]))) - 1
        others = f" (nor {counted(more, 'other')})" if more else ""
        roster = rosters[0][0].fragment.file
        raise mentions.error(
            f"an edge names {mentions.label(row)}, which {roster} does not list as a "
            f"vertex{others}; add it there or delete the edge",
            row,
        )


def _describe(
    everyone: list[Mentions], vertex_of: list[Array], ids: Array, code: Array, count: int
) -> tuple[Array, dict[str, Array]]:
    """Names and attributes. Where files disagree, the first value given wins."""
    names = ids.copy()
    data: dict[str, Array] = {}
    for mentions, vertices in reversed(list(zip(everyone, vertex_of, strict=True))):
        given = mentions.labels
        if given.names is None and not given.data:
            continue
        row_of = np.full(len(ids) + 1, -1)
        rows = np.arange(len(vertices))[::-1]
        if mentions.part is None:  # no parts here: describe every vertex with the label
            by_label = np.full(count, -1)
            by_label[mentions.code[::-1]] = rows
            row_of[:-1] = by_label[code]
        else:
            row_of[vertices[::-1]] = rows
        described = np.flatnonzero(row_of[:-1] >= 0)
        targets = [
            (data.setdefault(key, np.full(len(ids), "", object)), cells)
            for key, cells in given.data.items()
        ]
        for target, cells in targets + ([] if given.names is None else [(names, given.names)]):
            values = cells.take(row_of[described]).to_numpy(zero_copy_only=False)
            target[described[values != ""]] = values[values != ""]
    return names, {key: values for key, values in data.items() if (values != "").any()}
