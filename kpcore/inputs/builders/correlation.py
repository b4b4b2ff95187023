"""Co-expression graphs after Eblen et al.: an edge where Pearson's r reaches a threshold."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.inputs.builders.expression import Expression, read_expression
from kpcore.inputs.builders.one_table import part_names
from kpcore.inputs.builders.significance import log_p_of, p_in_words, r_of
from kpcore.model.arrays import Array, offsets_of, texts
from kpcore.model.errors import InputError, listed, quoted
from kpcore.model.graph import Graph, numbered_graph
from kpcore.model.limits import check_size
from kpcore.model.progress import Tick
from kpcore.model.values import number

FEW_CONDITIONS = 12
SCANNED = tuple(round(0.6 + 0.025 * step, 3) for step in range(16))
_BLOCK_CELLS = 4_000_000


@dataclass(frozen=True)
class Profiles:
    """All the tables' rows, over the same samples."""

    tables: list[Expression]
    values: Array
    notes: list[str]

    @property
    def samples(self) -> int:
        return int(self.values.shape[1])


def load_profiles(sources: list[Source], options: ReadOptions, log: bool | None = None) -> Profiles:
    sources = sorted(sources, key=lambda source: source.name)
    tables = [read_expression(source, options, log) for source in sources]
    samples = [name.casefold() for name in tables[0].samples]
    blocks = []
    for source, table in zip(sources, tables, strict=True):
        own = {name.casefold(): index for index, name in enumerate(table.samples)}
        if odd := sorted(set(own) ^ set(samples)):
            raise source.error(
                f"its samples differ from those of {sources[0].name} in "
                f"{listed(map(quoted, odd), most=3)}; the tables need the same columns"
            )
        alike = table.samples == tables[0].samples
        blocks.append(table.values if alike else table.values[:, [own[name] for name in samples]])
    notes = [note for table in tables for note in table.notes]
    if len(samples) < FEW_CONDITIONS:
        notes.append(
            f"Warning: with only {len(samples)} conditions, fewer than {FEW_CONDITIONS}, many "
            "correlations are chance."
        )
    return Profiles(tables, np.vstack(blocks), notes)


def _needed(threshold: float, samples: int) -> Array:
    """For each number of samples that two rows share, the r as unlikely as the threshold."""
    needed = np.full(samples + 1, np.inf)
    needed[3:] = r_of(log_p_of(threshold, samples), np.arange(3, samples + 1))
    needed[samples] = threshold
    return needed


def _strong_pairs(
    profiles: Profiles, threshold: float, absolute: bool, tick: Tick
) -> Iterator[tuple[Array, Array, Array, Array]]:
    """Blocks of (row, later row, r, shared samples). No more than a block is ever in memory."""
    values, n = profiles.values, len(profiles.values)
    present = ~np.isnan(values)
    gaps = ~present.all(axis=1)
    filled = np.nan_to_num(values)
    centred = (
        filled
        - filled.sum(axis=1, keepdims=True) / np.maximum(present.sum(axis=1, keepdims=True), 1)
    ) * present
    lengths = np.linalg.norm(centred, axis=1, keepdims=True)
    unit = centred / np.where(
        lengths > 1e-12 * np.abs(filled).max(axis=1, keepdims=True), lengths, np.inf
    )
    starts = offsets_of([len(table.ids) for table in profiles.tables])
    # A row is compared with every later row or, with several tables, those of later tables.
    partners = np.arange(1, n + 1) if len(starts) == 2 else np.repeat(starts[1:], np.diff(starts))
    needed, step = _needed(threshold, profiles.samples), max(_BLOCK_CELLS // max(n, 1), 1)
    for first in range(0, n, step):
        tick(1 - (1 - first / n) ** 2)
        rows, columns = slice(first, first + step), slice(partners[first], n)
        r = unit[rows] @ unit[columns].T
        if gaps.any():
            r, shared = _over_shared_samples(
                r, unit[rows], unit[columns], present[rows] * 1.0, present[columns] * 1.0
            )
        # The slack lets an r that is exactly the threshold survive rounding.
        i, j = np.nonzero((np.abs(r) if absolute else r) >= threshold - 1e-12)
        counts = shared[i, j].astype(np.int64) if gaps.any() else np.full(len(i), profiles.samples)
        found, low, high = np.clip(r[i, j], -1, 1), i + first, j + partners[first]
        kept = (high >= partners[low]) & (np.abs(found) >= needed[counts] - 1e-12)
        yield low[kept], high[kept], found[kept], counts[kept]


def _over_shared_samples(
    products: Array, x: Array, y: Array, in_x: Array, in_y: Array
) -> tuple[Array, Array]:
    shared = in_x @ in_y.T
    sum_x, sum_y = x @ in_y.T, in_x @ y.T
    spread = (shared * (x**2 @ in_y.T) - sum_x**2) * (shared * (in_x @ y.T**2) - sum_y**2)
    return (shared * products - sum_x * sum_y) / np.sqrt(
        np.where(spread > 1e-13, spread, np.inf)
    ), shared


def edge_counts(
    profiles: Profiles,
    absolute: bool = False,
    tick: Tick = bool,
    thresholds: Sequence[float] = SCANNED,
) -> dict[float, int]:
    """How many edges each threshold would give."""
    counts = dict.fromkeys(thresholds, 0)
    needed = {threshold: _needed(threshold, profiles.samples) - 1e-12 for threshold in thresholds}
    for _, _, r, shared in _strong_pairs(profiles, min(thresholds), absolute, tick):
        for threshold in thresholds:
            counts[threshold] += int((np.abs(r) >= needed[threshold][shared]).sum())
    return counts


def correlation_graph(
    sources: list[Source],
    options: ReadOptions,
    threshold: float | None = None,
    p_value: float | None = None,
    absolute: bool = False,
    log: bool | None = None,
    progress: Tick = bool,
) -> Graph:
    """One table gives an ordinary graph; with several, each is a part."""
    if (threshold is None) == (p_value is None):
        raise InputError(
            "Give either --threshold or --p-value; --scan shows how many edges each threshold "
            "gives."
        )
    given = number(threshold if p_value is None else p_value, "The threshold")
    if not 0 < given <= 1:
        raise InputError("A threshold or a p-value must be above 0 and at most 1.")
    profiles = load_profiles(sources, options, log)
    least = given if p_value is None else float(r_of(np.log(given), profiles.samples))
    blocks, total = [(np.empty(0, np.int32), np.empty(0, np.int32), np.empty(0))], 0
    for low, high, r, _ in _strong_pairs(profiles, least, absolute, progress):
        blocks.append((low.astype(np.int32), high.astype(np.int32), r))
        total += len(r)
        check_size(edges=total, what="At this threshold the graph")
    low, high, r = map(np.concatenate, zip(*blocks, strict=True))
    ids = [table.ids for table in profiles.tables]
    named = dict(zip(part_names(sorted(sources, key=lambda source: source.name)), ids, strict=True))
    log_p = log_p_of(least, profiles.samples) if p_value is None else float(np.log(given))
    rule = (
        f"An edge joins rows whose Pearson {'|r|' if absolute else 'r'} is at least {least:.4g} "
        f"(p ≤ {p_in_words(log_p)})."
    )
    if np.isnan(profiles.values).any():
        rule += (
            " Where values are missing, a pair must reach that p-value on the samples that it "
            "shares."
        )
    return replace(
        numbered_graph(named if len(ids) > 1 else ids[0], low, high),
        names=texts([name for table in profiles.tables for name in table.names]),
        edge_data={"weight": r},
        notes=(*profiles.notes, rule),
    )
