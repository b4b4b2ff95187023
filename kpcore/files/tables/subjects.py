"""The things that a wide table speaks of, each with its column of ids and of names."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import pyarrow.compute as pc

from kpcore.files import vocabulary
from kpcore.files.tables.columns import distinct_values, titles
from kpcore.files.tables.grid import Grid, filled, flags
from kpcore.files.tables.numbers import numeric_share

_ROLES = {
    "id": r"ids?|identifier|accession|code|cui",
    "symbol": "symbol",
    "name": "name|label|title|description",
}
_OWNER_AND_ROLE = re.compile(
    rf"(.*?)[\W_]*({'|'.join(_ROLES.values())})", re.IGNORECASE | re.DOTALL
)
_RUN_TOGETHER = re.compile(r"\w+(?<!o)(?<!cell)(type|score)")  # ASSOCIATIONTYPE; not phenotype


@dataclass
class Subject:
    kind: str  # "gene", of geneId and geneSymbol
    columns: dict[str, int]  # by role; "" for a header that is only the kind

    @property
    def ids(self) -> int:
        return next(
            self.columns[role] for role in ("id", "", "symbol", "name") if role in self.columns
        )

    @property
    def names(self) -> int | None:
        roles = (role for role in ("symbol", "", "name") if role in self.columns)
        return next((self.columns[role] for role in roles if self.columns[role] != self.ids), None)


def subjects_of(grid: Grid, free: Sequence[int]) -> list[Subject]:
    """Those of the free columns that could hold vertices, grouped; the likeliest first."""
    names = titles(grid)
    found: dict[str, Subject] = {}
    last = None
    for index in free:
        kind, role = _kind_and_role(names[index])
        # A bare "Name" belongs to the ids just before it.
        follows = last and not kind and role != "id" and index - 1 in last.columns.values()
        subject = last if follows else found.get(vocabulary.stem(kind))
        if subject and role not in subject.columns and _names_each(grid, subject, role, index):
            subject.columns[role] = index
        elif role == "id" or not _describes(grid, index):
            last = Subject(kind or names[index], {role: index})
            found[names[index] + "\n" if subject else vocabulary.stem(kind)] = last
    return sorted(
        found.values(),
        key=lambda each: (not vocabulary.may_be_thing(each.kind), len(each.columns) < 2),
    )


def _kind_and_role(title: str) -> tuple[str, str]:
    both = _OWNER_AND_ROLE.fullmatch(title)
    # "lipid" and "acid" end in id, but "geneid" and "drugID" hold it.
    if both and (
        not both[1] or len(vocabulary.words_of(title)) > 1 or vocabulary.may_be_thing(both[1])
    ):
        return both[1], next(
            role for role, words in _ROLES.items() if re.fullmatch(words, both[2], re.IGNORECASE)
        )
    return title, ""


def _names_each(grid: Grid, subject: Subject, role: str, index: int) -> bool:
    """Whether this column and the subject's go together as names do with ids."""
    ids, labels = grid.columns[subject.ids], grid.columns[index]
    if role == "id":
        ids, labels = labels, ids
    return distinct_values(pc.binary_join_element_wise(ids, labels, "\0")) <= 1.2 * distinct_values(
        ids
    )


def naming_column(grid: Grid, end: int, ends: Sequence[int], free: Sequence[int]) -> int | None:
    """Beside ids, the names that go one to one with them, as gene_symbol with entrez_gene_id."""
    names = titles(grid)

    def goes_with(ids: int, labels: int) -> bool:
        cells = grid.columns[ids], grid.columns[labels]
        pairs = distinct_values(pc.binary_join_element_wise(*cells, "\0"))
        return pairs <= 1.05 * min(map(distinct_values, cells))

    if not grid.header or _kind_and_role(names[end])[1] != "id":
        return None
    for at in free:
        role = _kind_and_role(names[at])[1]
        if (
            (role in ("symbol", "name") or (not role and vocabulary.is_thing(names[at])))
            and numeric_share(grid.columns[at]) < 0.5
            and [other for other in ends if goes_with(other, at)] == [end]
        ):
            return at
    return None


def _describes(grid: Grid, index: int) -> bool:
    title, cells = titles(grid)[index], grid.columns[index]
    words = vocabulary.words_of(title)
    if is_measured(grid, index) or not filled(cells).any():
        return True
    if words and (
        words[-1] in vocabulary.DESCRIPTIVE
        or _RUN_TOGETHER.fullmatch(words[-1])
        or vocabulary.plain(title) in vocabulary.REMARK
    ):
        return True
    if flags(pc.match_substring_regex(cells[:1000], r"^(\d{4}-\d\d-\d\d|$)")).all():
        return True
    counts = {"count", "number", "num", "n", "no", "total", "size", "hits"} & set(words)
    if vocabulary.may_be_thing(title) and not counts:
        return False
    return numeric_share(cells) > 0.9 or (len(grid) > 20 and distinct_values(cells) == 1)


def is_measured(grid: Grid, index: int) -> bool:
    """Fractions and positions. Whole numbers may be ids."""
    top = grid.columns[index][:1000]
    if numeric_share(top) <= 0.9:
        return False
    fractions = flags(pc.match_substring_regex(top, r"[.,]\d*[1-9]|\d[eE]-|^-\d")).sum()
    last = vocabulary.words_of(titles(grid)[index])[-1:]
    return bool(fractions > len(top) / 2 or set(last) & set(vocabulary.POSITION))
