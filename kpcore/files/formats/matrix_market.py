"""Matrix Market. Rows and columns are two parts, unless the matrix is symmetric."""

import io
import re
import warnings
from dataclasses import dataclass
from itertools import islice

import numpy as np
import pyarrow as pa

from kpcore.files.doubt import doubt
from kpcore.files.fragment import Edges, Fragment, Labels, column
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.model.arrays import Array
from kpcore.model.errors import InputError, counted, quoted
from kpcore.model.limits import check_size

_START = re.compile(r"\s*%%?[ \t]*MatrixMarket\b", re.IGNORECASE)
_HEAD = re.compile(
    _START.pattern + r"[ \t]+matrix[ \t]+(coordinate|array)"
    r"[ \t]+(real|double|integer|unsigned-integer|complex|pattern)"
    r"[ \t]+(general|symmetric|skew-symmetric|hermitian)\b.*+(?:\s++|%.*+)*+"
    r"(?:([0-9]{1,18})[ \t]+([0-9]{1,18})(?:[ \t]+([0-9]{1,18}))?[ \t]*$)?",
    re.IGNORECASE | re.MULTILINE,
)


def recognises(source: Source) -> bool:
    return _START.match(source.text[:1024]) is not None


@dataclass
class _Head:
    dense: bool
    field: str
    symmetry: str
    rows: int
    columns: int
    entries: int
    end: int  # where the entries start in the text

    @property
    def width(self) -> int:
        """How many numbers make an entry."""
        return (0 if self.dense else 2) + {"pattern": 0, "complex": 2}.get(self.field, 1)


def _head(source: Source) -> _Head:
    found = _HEAD.match(source.text)
    if found is None or (found[1].lower(), found[2].lower()) == ("array", "pattern"):
        raise source.error(
            "its first line should be like '%%MatrixMarket matrix coordinate real general'", 1
        )
    dense, symmetry = found[1].lower() == "array", found[3].lower()
    if not found[4] or dense == bool(found[6]):
        sizes = "rows and columns" if dense else "rows, columns and entries"
        raise source.error(f"after its comments it needs a line with the numbers of {sizes}")
    rows, columns = int(found[4]), int(found[5])
    if symmetry != "general" and rows != columns:
        raise source.error(f"it is {symmetry}, but has {rows:,} rows and {columns:,} columns")
    if not dense:
        entries = int(found[6])
    elif symmetry == "general":
        entries = rows * columns
    else:
        entries = rows * (rows + (-1 if symmetry == "skew-symmetric" else 1)) // 2
    return _Head(dense, found[2].lower(), symmetry, rows, columns, entries, found.end())


def _entry_error(source: Source, index: int, cause: str) -> InputError:
    number, line = next(islice(source.lines("%"), index + 1, None), (None, ""))
    return source.error(f"{quoted(line)} {cause}", number)


def _first_misfit(source: Source, width: int) -> int:
    for index, (_, line) in enumerate(islice(source.lines("%"), 1, None)):
        try:
            if len([float(word) for word in line.partition("%")[0].split()]) != width:
                return index
        except ValueError:
            return index
    return 0


def _table(source: Source, head: _Head) -> Array:
    """A row of numbers for each entry."""
    try:
        with warnings.catch_warnings(action="ignore"):  # of a matrix without entries
            table = np.loadtxt(io.StringIO(source.text[head.end :]), comments="%", ndmin=2)
    except ValueError:
        table = None
    if table is not None and not table.size:
        table = np.zeros((0, head.width))
    # Some collections give weights in a matrix that they call a pattern.
    widths = (2, 3) if head.field == "pattern" else (head.width,)
    if table is None or table.shape[1] not in widths:
        cause = f"is not {counted(head.width, 'number')}"
        raise _entry_error(source, _first_misfit(source, head.width), cause)
    if len(table) != head.entries:
        raise source.error(
            f"it should have {counted(head.entries, 'entry', 'entries')} and has {len(table):,}; "
            "check that the file is whole"
        )
    return table


def _places(source: Source, head: _Head, table: Array) -> tuple[Array, Array]:
    """Each entry's row and column, from 0."""
    if not head.dense:
        places = table[:, :2]
        fits = (places >= 1) & (places <= (head.rows, head.columns)) & (places == places.round())
        if not fits.all():
            cause = f"is outside rows 1 to {head.rows:,} and columns 1 to {head.columns:,}"
            raise _entry_error(source, int(np.argmin(fits.all(axis=1))), cause)
        rows, columns = places.T.astype(np.int64) - 1
    elif head.symmetry == "general":  # column by column
        columns, rows = np.divmod(np.arange(head.entries), max(head.rows, 1))
    else:  # the lower triangle, column by column
        columns, rows = np.triu_indices(head.rows, int(head.symmetry == "skew-symmetric"))
    return rows, columns


def _numbered(count: int, part: str | None) -> Labels:
    return Labels(pa.array(np.arange(1, count + 1)).cast(pa.string()), part)


def read(source: Source, options: ReadOptions) -> Fragment:
    head = _head(source)
    square, symmetric = head.rows == head.columns, head.symmetry != "general"
    ordinary = (symmetric and not options.two_mode) or (square and options.general)
    what = f"{source.name}: the graph"
    check_size(head.rows + (0 if ordinary else head.columns), head.entries, what=what)
    table = _table(source, head)
    rows, columns = _places(source, head, table)
    values = table[:, 0 if head.dense else 2 :]
    notes = []
    weights = values[:, 0] if values.shape[1] else None
    if head.field == "complex":
        weights = np.hypot(*values.T)
        notes.append("each weight is the modulus of a complex number")
    if weights is not None:
        present = weights != 0
        if not head.dense and (zeros := int((~present).sum())):
            notes.append(f"took {counted(zeros, 'stored zero')} for no edge")
        rows, columns, weights = rows[present], columns[present], weights[present]
    if symmetric and not ordinary:  # the file holds one triangle
        apart = rows != columns
        rows, columns = np.append(rows, columns[apart]), np.append(columns, rows[apart])
        if weights is not None:
            sign = -1 if head.symmetry == "skew-symmetric" and head.field != "complex" else 1
            weights = np.append(weights, sign * weights[apart])

    if ordinary:
        sides = [_numbered(head.rows, None)]
    elif options.general:  # without parts, only the id can tell row 1 from column 1
        sides = [
            Labels(column(f"{noun} {number + 1}" for number in range(count)))
            for noun, count in (("row", head.rows), ("column", head.columns))
        ]
    else:
        sides = [_numbered(head.rows, "rows"), _numbered(head.columns, "columns")]
    ends = [Labels(s.ids.take(at), s.parts) for s, at in ((sides[0], rows), (sides[-1], columns))]
    fragment = Fragment(
        source.name,
        f"a {head.symmetry} Matrix Market matrix of {head.rows:,} by {head.columns:,}, whose rows "
        f"and columns are {'the same vertices' if ordinary else 'different vertices'}",
        sides,
        [Edges(ends[0], ends[1], weights)],
        roster=True,
        ordinary=ordinary,
        notes=notes,
    )
    if square and not (ordinary or options.two_mode):
        words = (
            "the matrix is square, and its rows and columns were taken as two parts. If row 1 and "
            "column 1 are one vertex, use --general; --two-mode says that they are not."
        )
        fragment.doubts.append(
            doubt(words, "Read it as an ordinary graph", file=source.name, general=True)
        )
    return fragment
