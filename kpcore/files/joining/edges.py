"""From the edges that files list to the edges of the graph: filter, drop and merge."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa

from kpcore.files.fragment import Edges
from kpcore.files.options import ReadOptions
from kpcore.model.arrays import Array, pair_keys, pairs_of, texts
from kpcore.model.errors import InputError, choose, counted
from kpcore.model.graph import RELATION_JOINER, Graph


@dataclass
class RawEdges:
    sources: Array  # vertex numbers; -1 where a vertex was left out
    targets: Array
    lists: list[Edges]  # the same edges as the files gave them

    def weights(self) -> Array | None:
        if all(edges.weights is None for edges in self.lists):
            return None
        return np.concatenate(
            [
                np.full(len(e.source.ids), np.nan) if e.weights is None else e.weights
                for e in self.lists
            ]
        )

    def attribute(self, key: str) -> tuple[Array, Array]:
        """A code for each edge, and the text of each code."""
        pieces = [
            e.data[key] if key in e.data else pa.repeat("", len(e.source.ids)) for e in self.lists
        ]
        encoded = pa.chunked_array(pieces, pa.string()).dictionary_encode().combine_chunks()
        return encoded.indices.to_numpy(), encoded.dictionary.to_numpy(zero_copy_only=False)


def clean_edges(
    raw: RawEdges, graph: Graph, options: ReadOptions, notes: list[str]
) -> tuple[Array, Array, dict[str, Array], Array]:
    """Distinct edges in ascending order, their data, and the keys of those that options removed.

    Appends what was dropped to `notes`.
    """
    low, high = np.minimum(raw.sources, raw.targets), np.maximum(raw.sources, raw.targets)
    keep = np.ones(len(low), bool)

    all_keys = pair_keys(low, high)

    def drop(unwanted: Array, noun: str, why: str = "") -> None:
        if count := int((keep & unwanted).sum()):
            distinct = (
                len(np.unique(all_keys[keep & unwanted])) if low[unwanted].min() >= 0 else count
            )
            again = f" ({count:,} with repeats)" if count > distinct else ""
            notes.append(f"Dropped {counted(distinct, noun)}{why}{again}.")
            keep[unwanted] = False

    part_of = np.append(graph.part_of, 0).astype(np.uint8)
    first, second = part_of[low], part_of[high]
    weights = raw.weights()
    attributes = {
        key: raw.attribute(key) for key in dict.fromkeys(k for e in raw.lists for k in e.data)
    }
    drop(low < 0, "edge", " to parts that were not kept")
    drop(low == high, "loop")
    if graph.parts:
        drop(first == second, "edge", " inside a part")
    possible = keep.copy()
    if graph.ignored:
        drop(graph.free[first, second], "edge", " between an ignored pair of parts")
    if options.relations:
        drop(~_has_relation(attributes.get("relation"), options), "edge", " of other relations")
    if options.min_weight:
        if weights is None:
            raise InputError(
                "--min-weight needs weights, and none were found; name their column with "
                "--weight-column."
            )
        least = _thresholds(graph, options)[first, second]
        drop(weights < least, "edge", " below the weight threshold")
        if unweighted := int((keep & np.isnan(weights) & np.isfinite(least)).sum()):
            notes.append(f"Kept {counted(unweighted, 'edge')} with no weight to test.")

    rows = np.flatnonzero(keep)
    keys = all_keys if len(rows) == len(keep) else all_keys[rows]
    rows, keys = _in_order(rows, keys, graph.vertex_count)
    fresh = np.diff(keys, prepend=-1) != 0
    firsts = rows[fresh]
    if repeats := len(rows) - len(firsts):
        kept = "; each keeps its largest weight" if weights is not None else ""
        notes.append(f"Dropped {counted(repeats, 'repeated edge')}, in either direction{kept}.")
    data = {
        key: values[codes[firsts]] for key, (codes, values) in attributes.items() if any(values)
    }
    if repeats and "relation" in data:
        _join_relations(data["relation"], attributes["relation"], rows, fresh)
    if weights is not None and len(rows):
        data["weight"] = np.fmax.reduceat(weights[rows], np.flatnonzero(fresh))
    elif "weight" in data:  # words, such as "high": the key is kept for numbers
        data["weight (text)"] = data.pop("weight")
    removed = all_keys[possible & ~keep]
    withheld = np.setdiff1d(removed, all_keys[firsts]) if len(removed) else removed
    return low[firsts], high[firsts], data, withheld


def _in_order(rows: Array, keys: Array, vertex_count: int) -> tuple[Array, Array]:
    """The rows sorted by key, stably, and a number for each that is equal where the keys are.

    Where a row fits in its key's spare bits, a plain sort does what argsort does more slowly.
    """
    vertex_bits, row_bits = vertex_count.bit_length(), int(rows.max(initial=0)).bit_length()
    if 2 * vertex_bits + row_bits > 63:
        order = np.argsort(keys, kind="stable")
        return rows[order], keys[order]
    low, high = pairs_of(keys)
    packed = (low << vertex_bits | high) << row_bits | rows
    packed.sort()
    return packed & ((1 << row_bits) - 1), packed >> row_bits


def _has_relation(relation: tuple[Array, Array] | None, options: ReadOptions) -> Array:
    if relation is None:
        raise InputError(
            "--relations needs relations, and none were found; name their column with "
            "--relation-column."
        )
    codes, values = relation
    split = [set(value.split(RELATION_JOINER)) for value in values]
    known = sorted(set().union(*split) - {""})
    wanted = {choose(name, known, "relation").casefold() for name in options.relations}
    # An edge with no relation comes from a file without them, which the choice is not about.
    fits: Array = np.array(
        [bool(wanted & {name.casefold() for name in names}) or names == {""} for names in split],
        bool,
    )[codes]
    return fits


def _thresholds(graph: Graph, options: ReadOptions) -> Array:
    k = len(graph.blocks)
    least = np.full((k, k), options.min_weight.get(None, -np.inf))
    for pair, value in options.min_weight.items():
        if pair is not None:
            p, q = map(graph.part_index, pair)
            least[p, q] = least[q, p] = value
    return least


def _join_relations(
    joined: Array, relation: tuple[Array, Array], rows: Array, fresh: Array
) -> None:
    """An edge listed under several relations keeps them all."""
    codes, values = relation
    table = pd.DataFrame({"edge": np.cumsum(fresh) - 1, "code": codes[rows]}).drop_duplicates()
    several = table[table.duplicated("edge", keep=False)]
    names: dict[int, set[str]] = {}
    for edge, code in zip(several["edge"], several["code"], strict=True):
        names.setdefault(edge, set()).update(values[code].split(RELATION_JOINER))
    joined[list(names)] = texts(
        [RELATION_JOINER.join(sorted(each - {""})) for each in names.values()]
    )
