"""Downloads that give one thing different ids, made to give it the same."""

import re
from collections.abc import Iterable, Sequence

import pyarrow as pa
import pyarrow.compute as pc

from kpcore.files.doubt import doubt
from kpcore.files.fragment import Column, Fragment, Labels, column
from kpcore.files.sources.declaration import OTHER_IDS
from kpcore.files.tables.grid import filled, flags
from kpcore.model.errors import counted, quoted

# Not terms or pathways: two databases' sets of one name have other members.
_JOINED_BY_NAME = ("drug", "disease")


def join_downloads(fragments: Sequence[Fragment]) -> None:
    """Where names agree, the earlier fragment's id is kept."""
    for fragment in fragments:
        _note_shared_symbols(fragment)
    if len(fragments) > 1:
        _join_genes(fragments)
        for part in _JOINED_BY_NAME:
            _join_by_name(fragments, part)


def _sides(fragment: Fragment, part: str) -> list[Labels]:
    ends = (end for edges in fragment.edges for end in (edges.source, edges.target))
    return [labels for labels in (*fragment.vertices, *ends) if labels.heading == part]


def _ids(fragment: Fragment, part: str) -> set[str]:
    return {label for side in _sides(fragment, part) for label in pc.unique(side.ids).to_pylist()}


def _pairs(keys: Column, values: Column) -> list[tuple[str, str]]:
    table = pa.table({"key": keys, "value": values}).filter(filled(keys) & filled(values))
    distinct = table.group_by(["key", "value"], use_threads=False).aggregate([])
    return list(zip(distinct["key"].to_pylist(), distinct["value"].to_pylist(), strict=True))


def _look_up(pairs: Iterable[tuple[str, str]]) -> dict[str, str | None]:
    """Each key's value, or None if it has several."""
    table: dict[str, str | None] = {}
    for key, value in pairs:
        table[key] = value if table.get(key, value) == value else None
    return table


def _other_ids(fragment: Fragment, keys: Sequence[str]) -> list[tuple[str, str]]:
    """Each gene's other ids, as (other id, symbol)."""
    return [
        (other.removeprefix("NCBIGene:"), symbol)
        for side in _sides(fragment, "gene")
        for key in keys
        if key in side.data
        for other, symbol in _pairs(side.data[key], side.ids)
        if other != symbol
    ]


def _note_shared_symbols(fragment: Fragment) -> None:
    for key in OTHER_IDS:
        others = _look_up(pair[::-1] for pair in _other_ids(fragment, [key]))
        if shared := [symbol for symbol, other in others.items() if other is None]:
            fragment.notes.append(
                f"a gene symbol is one vertex even with several ids, as in several species; this "
                f"holds for {counted(len(shared), 'symbol')}, such as {quoted(shared[0])}. "
                "--columns can name the ids instead"
            )
            return


def _join_genes(fragments: Sequence[Fragment]) -> None:
    symbols = _look_up(pair for fragment in fragments for pair in _other_ids(fragment, OTHER_IDS))
    for fragment in fragments:
        own = _ids(fragment, "gene")
        if renames := {label: symbol for label in own if (symbol := symbols.get(label))}:
            _rename([fragment], "gene", renames)
            fragment.notes.append(
                f"took the symbols of {len(renames):,} of its {counted(len(own), 'gene')} from the "
                f"other files, as {_example(renames)}"
            )
    _point_out_strangers(fragments, "gene")


def _join_by_name(fragments: Sequence[Fragment], part: str) -> None:
    earlier: list[tuple[str, str]] = []  # names, each with its id
    met: set[str] = set()
    for fragment in (fragment for fragment in fragments if _sides(fragment, part)):
        own, known = _ids(fragment, part), _look_up(earlier)
        renames = {
            label: other
            for name, label in _look_up(_names(fragment, part)).items()
            if label and label not in met and (other := known.get(name))
            if other not in own and _system(other) != _system(label)
        }
        if renames:
            _rename(fragments, part, renames)
            words = (
                f"it has other ids for a {part} than the other files, so {len(renames):,} of its "
                f"{len(own):,} were joined by name, as {_example(renames)}. A {part} stays apart "
                "if it is named differently, or if its name has several ids."
            )
            fragment.doubts.append(doubt(words, file=fragment.file))
        earlier += _names(fragment, part)
        met |= _ids(fragment, part)
    _point_out_strangers(fragments, part)


def _names(fragment: Fragment, part: str) -> list[tuple[str, str]]:
    return [
        pair
        for side in _sides(fragment, part)
        for pair in _pairs(pc.utf8_lower(side.ids if side.names is None else side.names), side.ids)
    ]


def _system(label: str) -> str:
    """What the ids of one database have in common. Two of them are two things."""
    return re.sub(r"\d+", "0", label)


def _example(renames: dict[str, str]) -> str:
    old = min(renames)
    return f"{quoted(old)} to {quoted(renames[old])}"


def _rename(fragments: Sequence[Fragment], part: str, renames: dict[str, str]) -> None:
    old, new = column(renames), column(renames.values())
    for side in (side for fragment in fragments for side in _sides(fragment, part)):
        place = pc.index_in(side.ids, old)
        if flags(pc.is_valid(place)).any():
            side.data["other id"] = pc.fill_null(old.take(place), "")
            side.ids = pc.coalesce(new.take(place), side.ids)


def _point_out_strangers(fragments: Sequence[Fragment], part: str) -> None:
    """A download that shares nothing with the others. Two lone columns are compared later."""
    holders = [fragment for fragment in fragments if fragment.edges and _sides(fragment, part)]
    if len(holders) < 3 and not any(fragment.ordinary for fragment in holders):
        return
    ids = [_ids(fragment, part) for fragment in holders]
    for fragment, own in zip(holders, ids, strict=True):
        others = [other for other in ids if other is not own]
        if others and all(own.isdisjoint(other) for other in others):
            words = (
                f"it has no {part} in common with the other downloads; its ids are like "
                f"{quoted(min(own))}, and theirs like {quoted(min(others[0]))}."
            )
            fragment.doubts.append(doubt(words, file=fragment.file))
