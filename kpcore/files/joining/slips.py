"""What was read as it stands, but looks like a slip."""

import re
import shlex
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from kpcore.files import vocabulary
from kpcore.files.doubt import Doubt, doubt
from kpcore.files.fragment import Column, column
from kpcore.files.joining.mentions import Mentions, folded
from kpcore.files.tables.grid import flags
from kpcore.model.errors import counted, listed, quoted
from kpcore.model.graph import Graph

CHAIN_BUTTON = "Let those parts need no edge"
_MOST_PARTS = 12  # pairs of parts are compared
_LOOK_ALIKES = {
    r"(?i)^(-+|\?|n/?a|nan|null|#(n/a|ref!|value!|name\?))$": "If it means a missing value, "
    "delete its rows.",
    r"^(\d{1,2}-(Feb|Mar|Apr|Sep|Oct|Nov|Dec)|\d{4}-(03|09|10|12)-(0\d|1[0-5])( 00:00:00)?)$": (
        "Spreadsheets turn gene names such as SEPT2 into dates; if that happened, mend the file."
    ),
}


def notes_on_doubts(
    graph: Graph, everyone: Sequence[Mentions], parts: Sequence[str], two_mode: bool
) -> list[str]:
    blocks = _ids_by_block(graph)
    about_parts = list(_split_parts(graph)) or list(_unjoined_parts(graph))
    asked = any("split" in note.options for each in everyone for note in each.fragment.doubts)
    return [
        *about_parts,
        *_spelled_twice(blocks),
        *(() if asked else _lists(blocks)),
        *_placeholders(blocks),
        *_floats(blocks),
        *_unshared(everyone, parts),
        *(() if two_mode else _one_kind(graph, everyone, blocks)),
    ]


def _ids_by_block(graph: Graph) -> list[Column]:
    return [column(ids) for ids in np.split(graph.ids, graph.starts[1:-1])]


def unjoined_pairs(graph: Graph) -> list[tuple[int, int]]:
    """The pairs of parts that need edges and have none."""
    return [pair for pair, edges in graph.pair_edges.items() if not (edges or graph.free[pair])]


def likely_same_parts(graph: Graph) -> list[tuple[str, str]]:
    """Parts with no edge between them, and with like names or mostly the same ids."""
    pairs = unjoined_pairs(graph)
    if not (pairs and 2 < len(graph.parts) <= _MOST_PARTS):
        return []
    # Any two parts may be numbered 1, 2, 3.
    words = [ids.filter(~flags(pc.utf8_is_decimal(ids))) for ids in _ids_by_block(graph)]
    stems = [vocabulary.stem(unicodedata.normalize("NFKC", name)) for name in graph.parts]
    return [
        (graph.parts[p], graph.parts[q])
        for p, q in pairs
        if stems[p] == stems[q]
        or 2 * flags(pc.is_in(words[p], words[q])).sum() > min(len(words[p]), len(words[q]))
    ]


def _split_parts(graph: Graph) -> Iterator[Doubt]:
    for kept, other in likely_same_parts(graph):
        yield doubt(
            f"{quoted(kept)} and {quoted(other)} look like one part under two names. If so, "
            f"rename one (--rename-part {shlex.quote(f'{other}={kept}')}).",
            "Make them one part",
            rename_part={other: kept},
        )


def _unjoined_parts(graph: Graph) -> Iterator[Doubt]:
    for p, q in unjoined_pairs(graph)[:1]:
        words = no_edge_between(graph, p, q)
        yield doubt(words, CHAIN_BUTTON, chain=True) if is_chain(graph) else doubt(words)


def is_chain(graph: Graph) -> bool:
    """Whether some pairs of parts have no edge, though every part has edges to another."""
    joined = {part for pair, edges in graph.pair_edges.items() if edges for part in pair}
    return bool(unjoined_pairs(graph)) and len(joined) == len(graph.parts)


def no_edge_between(graph: Graph, p: int, q: int) -> str:
    first, second = graph.parts[p], graph.parts[q]
    more = len(unjoined_pairs(graph)) - 1
    return (
        f"No edge joins {first} and {second}"
        + f" (nor {counted(more, 'other pair')} of parts)" * bool(more)
        + ", so no clique has both. If the data has no such table, let that pair need no edge with "
        f"--ignore-pair {shlex.quote(f'{first},{second}')}, or every such pair with --chain."
    )


def _unshared(everyone: Sequence[Mentions], part_names: Sequence[str]) -> Iterator[Doubt]:
    """Such as gene symbols in one table, and gene numbers in the next."""
    uses: dict[int, list[Mentions]] = {}
    for mentions in everyone:
        if mentions.labels.heading and mentions.end is not None and len(mentions.code):
            part = -1 if mentions.part is None else int(mentions.part[0])
            uses.setdefault(part, []).append(mentions)
    for part, columns in uses.items():
        for first, second in combinations(columns if part >= 0 and len(columns) == 2 else (), 2):
            if first.fragment is not second.fragment and not first.shares_with(second):
                yield doubt(
                    f"{first.fragment.file} and {second.fragment.file} have no {part_names[part]} "
                    f"in common; one has ids like {first.label(0)}, and the other like "
                    f"{second.label(0)}."
                )


def _one_kind(
    graph: Graph, everyone: Sequence[Mentions], blocks: Sequence[Column]
) -> Iterator[Doubt]:
    """Such as bait and prey: as two parts, they lose every triangle."""
    if len(graph.parts) != 2 or not all(mentions.labels.heading for mentions in everyone):
        return
    first, second = (ids.filter(~flags(pc.utf8_is_decimal(ids))) for ids in blocks)
    shared = first.filter(pc.is_in(first, second))
    if len(shared) >= max(2, min(len(first), len(second)) / 5):
        yield doubt(
            f"{listed(map(quoted, graph.parts))} are read as two parts, yet {len(shared):,} ids "
            f"such as {quoted(shared[0].as_py())} are in both. If they hold one kind of vertex, "
            "use --general; if not, --two-mode.",
            "Read an ordinary graph",
            general=True,
        )


def _spelled_twice(blocks: Sequence[Column]) -> Iterator[Doubt]:
    for words in _spellings(blocks):
        yield doubt(f"{words} To merge them, use --ignore-case.", "Merge them", ignore_case=True)


def notes_on_spellings(graph: Graph) -> list[str]:
    """For a built graph, whose edges would depend on the merging."""
    advice = "If they are the same, spell them alike in the files."
    return [doubt(f"{words} {advice}") for words in _spellings(_ids_by_block(graph))]


def _spellings(blocks: Sequence[Column]) -> Iterator[str]:
    groups: list[list[str]] = []
    count = 0
    for ids in blocks:
        codes = folded(ids).dictionary_encode().indices.to_numpy()
        repeated = np.flatnonzero(np.bincount(codes) > 1)
        count += len(repeated)
        groups += [ids.filter(codes == code).to_pylist() for code in repeated[:3]]
    if count:
        examples = "; ".join(listed(map(quoted, group), most=3) for group in groups[:3])
        more = f"; and {count - 3:,} more" * (count > 3)
        yield f"Ids that differ only in letter case or spacing are kept apart: {examples}{more}."


def _lists(blocks: Sequence[Column]) -> Iterator[Doubt]:
    """In any format. Names have commas too, so the pieces must be ids in their own right."""
    for ids in blocks:
        suspects = ids.filter(pc.match_substring_regex(ids, "[,;|/]"))[:200].to_pylist()
        known = set(ids.to_pylist()) if suspects else set()
        for label in suspects:
            mark = re.findall("[,;|/]", label)[0]
            if sum(piece.strip() in known for piece in label.split(mark)) > (mark in ",/"):
                yield doubt(
                    f"{quoted(label)} is read as one id. If cells hold lists, use "
                    f"--split {quoted(mark)}.",
                    "Split the lists",
                    split=[mark],
                )
                return


def _placeholders(blocks: Sequence[Column]) -> Iterator[Doubt]:
    ids = pa.concat_arrays(blocks)
    for pattern, advice in _LOOK_ALIKES.items():
        if found := ids.filter(pc.match_substring_regex(ids, pattern)).to_pylist():
            yield doubt(f"{quoted(found[0])} is read as an id. {advice}")


def _floats(blocks: Sequence[Column]) -> Iterator[Doubt]:
    for ids in blocks:
        bare = pc.utf8_slice_codeunits(
            ids.filter(pc.match_substring_regex(ids, r"^\d+\.0$")), 0, -2
        )
        if twice := bare.filter(pc.is_in(bare, ids))[:1].to_pylist():
            yield doubt(
                f"'{twice[0]}' and '{twice[0]}.0' are read as two ids. If pandas made floats of a "
                'column with gaps, save it again after .astype("Int64").'
            )
            return
