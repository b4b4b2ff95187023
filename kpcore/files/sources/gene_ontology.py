"""GO annotations (GAF 1 and 2): comments start with "!", and there is no header."""

import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from kpcore.files.raw.content import Source
from kpcore.files.sources.declaration import Download, End, Rows, gene
from kpcore.files.tables.grid import Grid, filled, flags

DOWNLOADS = (
    Download(
        "Gene Ontology",
        "annotations (GAF)",
        [
            gene("DB Object Symbol", accession="DB Object ID", protein="DB Object Name"),
            End("term", "GO ID", data={"aspect": "Aspect"}),
        ],
        ["DB Object ID"],
        relation="Qualifier|Relation",
        absent=(),
        negated=Rows("Qualifier|Relation", r"(?i)(^|\|)NOT($|[| ])", "marked NOT"),
    ),
)

_WIDTH, _TERM = 17, 4
_ANNOTATION = r"GO:\d+\t[^\t\n]*\t[A-Z]{2,3}\t(?P<with>[^\t\n]*\t)?[PFC](?:\t|$)"
_FIRST_ROW = re.compile(rf"(?:[ \t\"]*(?:[!#].*)?\n)*+(?:[^\t\n]*\t){{4}}{_ANNOTATION}")


def read_gaf(source: Source) -> Grid | None:
    """Other text may quote its cells and has no such comments, so GAF is cut up here."""
    if not _FIRST_ROW.match(source.text):
        return None
    lines = pa.array(source.text.split("\n"), pa.string())
    rows = ~flags(pc.match_substring_regex(lines, r'^[\s"]*([!#]|$)'))
    padded = pc.binary_join_element_wise(lines.filter(rows), "\t" * _WIDTH, "")
    cells = pc.split_pattern(padded, "\t", max_splits=_WIDTH)
    columns = [pc.utf8_trim_whitespace(pc.list_element(cells, index)) for index in range(_WIDTH)]
    # The rest of a broken row has no term, and so is dropped and counted.
    columns[_TERM] = pc.if_else(pc.match_substring(columns[_TERM], ":"), columns[_TERM], "")
    used = [cells for cells in columns if filled(cells).any()]
    return Grid(source.name, "tab-separated", used, np.flatnonzero(rows) + 1)


def gaf_header(row: list[str]) -> list[str] | None:
    """The header over such a row. A grid has no empty columns, so the cells tell the places."""
    text = "\t".join(row)
    found = re.search(rf"(?<=\t){_ANNOTATION}", text)
    if found is None or (before := text.count("\t", 0, found.start())) not in (3, 4, 5):
        return None
    header = [""] * (before == 5)  # row numbers, from R or pandas
    header += ["DB", "DB Object ID", "DB Object Symbol", *["Qualifier"] * (before > 3)]
    header += ["GO ID", "Reference", "Evidence Code", *["With"] * bool(found["with"]), "Aspect"]
    rest = row[len(header) :]
    taxon = next((i for i, cell in enumerate(rest) if "taxon:" in cell.lower()), 0)
    if 0 < taxon < 4:
        header += [*["DB Object Name", "Synonym"][: taxon - 1], "DB Object Type", "Taxon"]
        header += ["Date", "Assigned By"]
    return (header + [""] * len(row))[: len(row)]
