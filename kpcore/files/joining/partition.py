"""Which part each mention of a vertex belongs to. Parts are read, never guessed by colouring."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import permutations

import numpy as np
import pyarrow.compute as pc

from kpcore.files import vocabulary
from kpcore.files.doubt import doubt
from kpcore.files.fragment import UNNAMED_PARTS, Column, column
from kpcore.files.joining.mentions import Mentions
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import located_error
from kpcore.model.arrays import Array
from kpcore.model.errors import listed, quoted
from kpcore.model.limits import MAX_PARTS

UNKNOWN, SEVERAL = -1, -2


class PartNames:
    """Numbers parts as they are met. Names match in any letter case."""

    def __init__(self, renames: Mapping[str, str]) -> None:
        self.names: list[str] = []
        self.met: dict[str, None] = {}  # as the files spell them
        self._renames = {old.casefold(): new for old, new in renames.items()}
        self.notes: list[str] = []

    def renamed(self, name: str) -> str:
        self.met[name] = None
        return self._renames.get(name.casefold(), name)

    def lookup(self, name: str) -> int | None:
        folded = [known.casefold() for known in self.names]
        return folded.index(name.casefold()) if name.casefold() in folded else None

    def number(self, name: str) -> int:
        name = self.renamed(name)
        known = self.lookup(name)
        if known is None:
            self.names.append(name)
        return len(self.names) - 1 if known is None else known

    def like(self, heading: str) -> int | None:
        """The part that a column header names: "Drugs" and "drug_id" both name drug."""
        alike = [
            i
            for i, name in enumerate(self.names)
            if vocabulary.stem(name) == vocabulary.stem(heading)
        ]
        exact = self.lookup(heading)
        return alike[0] if exact is None and alike else exact

    def for_heading(self, heading: str, plainer: str | None = None) -> int:
        """`plainer` is another table's header for the same things."""
        alike = (old for old in self._renames if vocabulary.stem(old) == vocabulary.stem(heading))
        old = heading if heading.casefold() in self._renames else next(alike, heading)
        name = self.renamed(old)
        part = self.like(name)
        if part is None:
            part = self.for_heading(plainer) if plainer and name == heading else self.number(old)
        if self.names[part].casefold() != name.casefold():
            self.notes.append(
                f"Column {quoted(heading)} is taken to be part {quoted(self.names[part])}."
            )
        return part

    def for_cells(self, mentions: Mentions, cells: Column) -> Array:
        encoded = cells.dictionary_encode()
        names, codes = encoded.dictionary.to_pylist(), encoded.indices.to_numpy()
        if len(names) > MAX_PARTS:
            raise located_error(
                mentions.fragment.file,
                f"it names {len(names):,} parts, and the limit is {MAX_PARTS}; "
                "choose the right column with --part-column",
            )
        if "" in names:
            row = int(np.argmax(codes == names.index("")))
            raise mentions.error(f"{mentions.label(row)} has no part; give it one", row)
        parts: Array = np.array([self.number(name) for name in names], np.int32)[codes]
        return parts


def assign_parts(
    everyone: list[Mentions], labels: Column, parts: PartNames, options: ReadOptions
) -> None:
    """Set `part` wherever a file, a node table, a header or a prefix says it."""
    for mentions in everyone:
        stated = mentions.labels.parts
        if isinstance(stated, str):
            mentions.part = np.full(len(mentions.code), parts.number(stated), np.int32)
        elif stated is not None:
            mentions.part = parts.for_cells(mentions, stated)
    roster = [mentions for mentions in everyone if mentions.on_roster and mentions.part is not None]
    open_ones = [mentions for mentions in everyone if mentions.part is None]
    if roster:
        _from_roster(open_ones, roster, len(labels), parts)
        return
    headed = [(m.labels.heading, m) for m in open_ones if m.labels.heading and not options.prefix]
    plainer = _plainer_headings(headed)
    for heading, mentions in headed:
        part = parts.for_heading(heading, plainer.get(heading))
        mentions.part = np.full(len(mentions.code), part, np.int32)
    unnamed = [mentions for mentions in open_ones if mentions.part is None]
    ends = [mentions for mentions in unnamed if mentions.end is not None]
    if ends and (options.two_mode or not _from_prefixes(unnamed, parts, options.prefix)):
        if parts.names and not options.two_mode:
            raise located_error(
                ends[0].fragment.file,
                "its columns do not say which parts they hold; head them with two of "
                f"{listed(parts.names)}, or add a node table",
            )
        _from_sides(ends, len(labels), parts, options)


def _plainer_headings(headed: Sequence[tuple[str, Mentions]]) -> dict[str, str]:
    """The header "Target gene" means "gene" if their columns share ids, and no table has both."""
    tables: dict[str, set[str]] = {}
    for heading, mentions in headed:
        tables.setdefault(vocabulary.stem(heading), set()).add(mentions.fragment.file)
    found = {}
    for (wordy, first), (plain, second) in permutations(headed if len(headed) <= 60 else (), 2):
        if (
            (len(plain), plain) < (len(wordy), wordy)
            and tables[vocabulary.stem(wordy)].isdisjoint(tables[vocabulary.stem(plain)])
            and vocabulary.akin(wordy, plain)
            and first.shares_with(second)
        ):
            found[wordy] = plain
    return found


def _from_roster(
    open_ones: list[Mentions], roster: list[Mentions], count: int, parts: PartNames
) -> None:
    code = np.concatenate([mentions.code for mentions in roster])
    part = np.concatenate([mentions.part for mentions in roster if mentions.part is not None])
    home = np.full(count, UNKNOWN, np.int32)
    home[code] = part
    home[code[home[code] != part]] = SEVERAL
    for mentions in open_ones:
        if mentions.end is None and not mentions.labels.heading:
            continue  # a table of names only
        mentions.part = home[mentions.code]
        torn = mentions.part == SEVERAL
        if torn.any():
            named = parts.like(parts.renamed(mentions.labels.heading or ""))
            if named is None:
                row = int(np.argmax(torn))
                homes = listed(parts.names[p] for p in np.unique(part[code == mentions.code[row]]))
                raise mentions.error(
                    f"{mentions.label(row)} is listed in parts {homes}, so this edge is "
                    "ambiguous; head the columns with their parts, or make the ids distinct",
                    row,
                )
            mentions.part[torn] = named


def _from_prefixes(unnamed: list[Mentions], parts: PartNames, stated: str | None) -> bool:
    mark = stated or "::"
    for mentions in unnamed:
        bare = pc.less(pc.find_substring(mentions.labels.ids, mark), 1).to_numpy(
            zero_copy_only=False
        )
        if bare.any():
            if stated is None:
                return False
            row = int(np.argmax(bare))
            raise mentions.error(f"{mentions.label(row)} has no part before a {quoted(mark)}", row)
    for mentions in unnamed:
        pieces = pc.split_pattern(mentions.labels.ids, mark, max_splits=1)
        prefixes = pc.list_element(pieces, 0) if len(pieces) else column([])
        mentions.part = parts.for_cells(mentions, prefixes)
    parts.notes.append(f"The parts come from what stands before {quoted(mark)} in each id.")
    return True


def _from_sides(ends: list[Mentions], count: int, parts: PartNames, options: ReadOptions) -> None:
    on_left = np.zeros(count, bool)
    for mentions in ends[::2]:
        on_left[mentions.code] = True
    for mentions in ends[1::2]:
        shared = on_left[mentions.code]
        if shared.any() and not options.two_mode:
            row = int(np.argmax(shared))
            fields = mentions.fragment.fields if mentions.fragment.vertices else ()
            cure = f"--part-column with one of {listed(fields, 'or')}" if fields else "a node table"
            raise mentions.error(
                f"{mentions.label(row)} stands at both ends of edges and nothing says its part; "
                "use --two-mode if the two columns are two parts, --general for an ordinary "
                f"graph, or {cure}",
                row,
            )
    for mentions in ends:
        mentions.part = np.full(
            len(mentions.code), parts.number(UNNAMED_PARTS[mentions.end or 0]), np.int32
        )
    parts.notes.append("The two ends of the edges are taken as two parts, left and right.")
    for fragment in (mentions.fragment for mentions in ends[::2]):
        if fragment.unordered and not options.two_mode:
            words = (
                "it is undirected and names no parts, so the sources and targets of its edges are "
                "taken as the two sides. If they are not, use --general, or name the attribute "
                "that holds the parts with --part-column."
            )
            parts.notes.append(
                doubt(words, "Read an ordinary graph", file=fragment.file, general=True)
            )
