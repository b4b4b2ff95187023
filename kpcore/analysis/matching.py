"""Which modules or cliques a list of genes, or of anything else, hits more than chance would."""

import os
from collections.abc import Iterable, Mapping
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from kpcore.analysis.modules import Modules
from kpcore.files.entry_lists import lists_in, pieces
from kpcore.files.raw.content import Source
from kpcore.files.reading import load
from kpcore.model.arrays import Array, offsets_of, row_of_each
from kpcore.model.cliques import Cliques
from kpcore.model.errors import InputError, counted, listed, quoted
from kpcore.model.graph import Graph

Lists = str | os.PathLike[str] | Source | Mapping[str, Iterable[object]] | Iterable[object]
MOST_HITS = 5_000_000
_FILE_ENDINGS = (".gmt", ".txt", ".csv", ".tsv", ".xlsx", ".grp", ".gz")


def match(groups: Modules | Cliques, entries: Lists, *, part: str | None = None) -> pd.DataFrame:
    """The modules or cliques that share vertices with a list, the most significant first.

    `entries` is ids or names, a dict of such lists, or a file: one list, or a GMT of many. `part`
    defaults to the one where most entries are found, and is the background of the hypergeometric
    p. q is Benjamini and Hochberg's, over every list against every module or clique, hit or not.
    `attrs["unmatched"]` has the entries that name no vertex there. Numbers start at 1.
    """
    from scipy.sparse import csr_array  # noqa: PLC0415 - slow to load

    sets = groups.groups if isinstance(groups, Modules) else groups
    sets.check_kept()
    graph, (lists, notes) = sets.graph, _named_lists(entries)
    block, held, unmatched = _resolved(graph, lists, part)
    listed_sizes = np.array([len(each) for each in held])
    columns = csr_array(
        (np.ones(listed_sizes.sum(), np.int32), np.concatenate(held), offsets_of(listed_sizes)),
        (len(held), graph.vertex_count),
    ).T.tocsr()
    hits, step = [np.empty((3, 0), np.int64)], max(MOST_HITS // len(held), 1)
    for start in range(0, len(sets), step):
        some = sets[start : start + step]
        members = csr_array(
            (np.ones(len(some.members), np.int32), some.members, some.offsets),
            (len(some), graph.vertex_count),
        )
        shared = (members @ columns).tocoo()
        hits.append(np.array([shared.row + start, shared.col, shared.data]))
        if sum(each.shape[1] for each in hits) > MOST_HITS:
            raise InputError(
                f"There are over {MOST_HITS:,} hits; match the modules, or give fewer lists."
            )
    row, which, overlap = np.hstack(hits)
    size, background = sets.part_counts[row, block], int(np.diff(graph.starts)[block])
    p = _tail(overlap, background, listed_sizes[which], size)
    order = np.lexsort((which, row, p))
    row, which, tests = row[order], which[order], len(sets) * np.count_nonzero(listed_sizes)
    frame = pd.DataFrame(
        {
            "list": np.array(list(lists), object)[which],
            "overlap": overlap[order],
            "size": size[order].astype(np.int64),
            "list_size": listed_sizes[which],
            "p": p[order],
            "q": _step_up(p[order], int(tests)),
            "shared": pd.Series(_shared(sets, row, columns, which), dtype=object),
        }
    )
    if isinstance(groups, Modules):
        described = groups.columns()
        frame.insert(0, "module", described["module"][row])
        frame.insert(1, "name", described["name"][row])
    else:
        frame.insert(0, "clique", row + 1)
    found = len(np.unique(np.concatenate(held)))
    summary = f"Matched {found:,} of the {counted(background, 'vertex', 'vertices')}"
    summary += f" in {graph.blocks[block]}." if graph.parts else "."
    if unmatched:
        summary += f" Nothing matched {listed(map(quoted, unmatched), 'or')}."
    frame = frame.drop(columns="list") if list(lists) == [""] else frame
    frame.attrs = {
        "unmatched": unmatched,
        "part": graph.blocks[block],
        "notes": [*notes, summary],
        "complete": sets.complete,
    }
    return frame


def _named_lists(entries: Lists) -> tuple[dict[str, list[str]], list[str]]:
    if isinstance(entries, str) and not _is_file_name(entries):
        entries = Source("The list", entries.encode())
    if isinstance(entries, str | os.PathLike | Source):
        (source,) = load([entries])
        lists, notes = lists_in(source)
        return lists, [n if n.endswith(".") else f"{source.name}: {n}." for n in notes]
    named = entries if isinstance(entries, Mapping) else {"": entries}
    return {str(name): [*filter(None, map(_entry, each))] for name, each in named.items()}, []


def _is_file_name(words: str) -> bool:
    try:
        return "\n" not in words and (
            words.lower().endswith(_FILE_ENDINGS) or Path(words).is_file()
        )
    except OSError:  # too long for one
        return False


def _entry(value: object) -> str:
    """A column of Entrez ids with a gap in it comes out of pandas as floats."""
    if isinstance(value, float | np.floating):
        return "" if np.isnan(value) else f"{value:.15g}"
    return "" if value is None or value is pd.NA else str(value).strip()


class _Finder:
    """By id or name; failing that, in any case; failing that, by an id without its prefix."""

    def __init__(self, graph: Graph, block: int) -> None:
        self._tables: list[dict[str, list[int]]] = [{}, {}, {}]
        for vertex in range(*graph.starts[block : block + 2]):
            label, name = graph.ids[vertex], graph.names[vertex]
            spellings = {label, name}, {label.casefold(), name.casefold()}, {label.split(":")[-1]}
            for table, keys in zip(self._tables, spellings, strict=True):
                for key in keys:
                    table.setdefault(key, []).append(vertex)

    def whole(self, entry: str) -> list[int]:
        exact, folded, bare = self._tables
        return exact.get(entry) or folded.get(entry.casefold()) or bare.get(entry, [])

    def find(self, entry: str) -> tuple[list[int], list[str]]:
        """Its vertices, and what was not found: the entry itself, or some of a list in it."""
        if vertices := self.whole(entry):
            return vertices, []
        parts = pieces(entry)
        inner = [self.find(piece) for piece in parts if piece != entry]
        vertices = [vertex for found, _ in inner for vertex in found]
        lost = [word for _, missing in inner for word in missing]
        # "type 2 diabetes" is no list of genes, though 2 is the id of one.
        if not vertices or (parts == entry.split() and 2 * len(lost) >= len(parts)):
            return [], [entry]
        return vertices, lost


def _resolved(
    graph: Graph, lists: Mapping[str, list[str]], part: str | None
) -> tuple[int, list[Array], list[str]]:
    """The block, each list's vertices in it, and the entries that name none."""
    entries = list(dict.fromkeys(entry for each in lists.values() for entry in each if entry))
    if not entries:
        raise InputError("The list is empty; give ids or names, one on each line.")
    options = []
    for block in range(len(graph.blocks)) if part is None else [graph.part_index(part)]:
        finder = _Finder(graph, block)
        found = {entry: finder.find(entry) for entry in entries}
        whole = sum(bool(finder.whole(entry)) for entry in entries)
        options.append(
            ((whole, sum(len(vertices) for vertices, _ in found.values())), block, found)
        )
    options.sort(key=lambda option: option[0], reverse=True)
    count, block, found = options[0]
    if not any(count):
        examples = graph.starts[:-1][np.diff(graph.starts) > 0][:4]
        raise InputError(
            f"No entry, such as {quoted(entries[0])}, names a vertex{f' in {part}' * bool(part)}; "
            f"ids here look like {listed(map(quoted, graph.ids[examples]), 'or')}."
        )
    if len(options) > 1 and options[1][0] == count:
        raise InputError(
            f"The list fits {graph.parts[block]} and {graph.parts[options[1][1]]} equally well; "
            "name its part (--match-part)."
        )
    held = [
        np.unique(np.array([v for entry in each if entry for v in found[entry][0]], np.int64))
        for each in lists.values()
    ]
    return block, held, list(dict.fromkeys(word for _, lost in found.values() for word in lost))


def _tail(overlap: Array, background: int, listed_size: Array, size: Array) -> Array:
    """The chance of at least this overlap. Most cases recur, and scipy takes long over each."""
    from scipy.stats import hypergeom  # noqa: PLC0415 - slow to load

    table = pd.DataFrame({"least": overlap - 1, "marked": listed_size, "drawn": size})
    case = table.groupby(list(table), sort=False).ngroup().to_numpy()
    least, marked, drawn = table.drop_duplicates().to_numpy(np.int64).T
    p: Array = np.asarray(hypergeom.sf(least, background, marked, drawn))[case]
    return p


def _step_up(ascending: Array, tests: int) -> Array:
    """Benjamini and Hochberg's q, where the tests that are not given have p = 1."""
    scaled = ascending * tests / np.arange(1, len(ascending) + 1)
    return np.minimum(np.minimum.accumulate(scaled[::-1])[::-1], 1)


def _shared(sets: Cliques, row: Array, columns: Any, which: Array) -> list[tuple[str, ...]]:
    """For each hit, the names of the vertices that are on the list."""
    shared: list[tuple[str, ...]] = []
    for start, batch in sets.take(row).batches():
        members, owner = batch.sorted_members(), row_of_each(batch.sizes)
        inside = columns[members, which[start + owner]] > 0
        names = sets.graph.names[members[inside]].tolist()
        cuts = offsets_of(np.bincount(owner[inside], minlength=len(batch))).tolist()
        shared += [tuple(names[first:end]) for first, end in pairwise(cuts)]
    return shared
