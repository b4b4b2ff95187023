"""Totals and averages beside an expression table. They would correlate with everything."""

import re
from collections.abc import Sequence
from itertools import compress

import numpy as np

from kpcore.files.doubt import doubt
from kpcore.files.raw.content import Source
from kpcore.model.arrays import Array
from kpcore.model.errors import listed, quoted

_OF = r"((grand|sub|row|col|column|gene|sample|base)[ _.]?)?"
_TOTAL = re.compile(rf"{_OF}totals?([ _.]?(counts?|reads))?:?|(row|col)[ _.]?sums?", re.IGNORECASE)
_SUMMARY = re.compile(rf"{_OF}(sums?|all|means?|averages?|avg|aveexpr|median):?", re.IGNORECASE)
# htseq-count and STAR list the reads that fell on no gene among the genes.
_TALLY = re.compile(
    r"__(no_feature|ambiguous|too_low_aQual|not_aligned|alignment_not_unique)"
    r"|N_(unmapped|multimapping|noFeature|ambiguous)"
)


def without_margins(source: Source, labels: Sequence[str], values: Array, noun: str) -> Array:
    """Which rows of `values` to keep. Notes and doubts go to `source`."""
    kept = ~np.array([_TOTAL.fullmatch(each) or _TALLY.fullmatch(each) for each in labels], bool)
    named = [index for index, label in enumerate(labels) if _SUMMARY.fullmatch(label)]
    plain = kept.copy()
    plain[named] = False
    if plain.sum() > 1 and values.size:
        rest = np.nan_to_num(values[plain])
        total = rest.sum(axis=0)
        mean = total / np.maximum((~np.isnan(values[plain])).sum(axis=0), 1)
        summaries = (total, mean, np.median(rest, axis=0)) if named else ()
        for index in named:
            kept[index] = not any(_agrees(values[index], each) for each in summaries)
        ends = np.flatnonzero(plain)[[0, -1]] if plain.sum() > 3 else ()
        named += [end for end in ends if _agrees(values[end], total - np.nan_to_num(values[end]))]
    if not kept.all():
        skipped = listed(map(quoted, compress(labels, ~kept)), most=6)
        source.notes.append(f"skipped as totals or averages: {noun} {skipped}")
    source.doubts += [
        doubt(
            f"{noun} {quoted(labels[index])} is read as measurements, but looks like a total or an "
            "average. If it is one, delete it.",
            file=source.name,
        )
        for index in named[:6]
        if kept[index]
    ]
    return kept


def _agrees(given: Array, computed: Array) -> bool:
    """To within the rounding of a printed table."""
    slack = 0.002 * np.abs(computed) + 0.01 * computed.std()
    return bool(computed.any() and (np.abs(np.nan_to_num(given) - computed) <= slack).all())
