"""Every clique format, declared once."""

import codecs
import io
import os
from typing import BinaryIO

from kpcore.files.raw.whole_file import suffix_of
from kpcore.model.cliques import Cliques
from kpcore.model.errors import InputError, choose, listed, quoted
from kpcore.output.exports.clique_network import GraphMl
from kpcore.output.exports.clique_page import Html
from kpcore.output.exports.details import Details
from kpcore.output.exports.lines import Csv, Delimited, Gmt, JsonLines
from kpcore.output.exports.sink import Sink
from kpcore.output.exports.spreadsheets import Parquet, Workbook

SINKS: dict[str, type[Sink]] = {
    "tsv": Delimited,
    "csv": Csv,
    "jsonl": JsonLines,
    "xlsx": Workbook,
    "parquet": Parquet,
    "gmt": Gmt,
    "graphml": GraphMl,
    "html": Html,
}
_OTHER_ENDINGS = {"": "tsv", "txt": "tsv", "tab": "tsv", "ndjson": "jsonl", "htm": "html"}


def sink_for(stated: str | None, path: str | os.PathLike[str] | None) -> type[Sink]:
    """The format that is named, or that the file's ending implies."""
    if stated:
        return SINKS[choose(stated, SINKS, "output format")]
    ending = suffix_of(path or "").removeprefix(".")
    ending = _OTHER_ENDINGS.get(ending, ending)
    if ending not in SINKS:
        endings = listed((f".{name}" for name in SINKS), "or")
        raise InputError(
            f"{quoted(path)} does not say which format to write; end it in {endings}, or give "
            "--format."
        )
    return SINKS[ending]


def write_all(
    file: BinaryIO, sink_type: type[Sink], found: Cliques, names: bool, details: Details | None
) -> None:
    sink = sink_type(file, found, names, details)
    sink.add(found)
    sink.end(found)


def export_bytes(
    found: Cliques, format: str, names: bool = False, details: Details | None = None
) -> bytes:
    """A download."""
    file = io.BytesIO()
    write_all(file, sink_for(format, None), found, names, details)
    data = file.getvalue()
    # Without the mark, Excel takes a CSV file to be in the local code page.
    return codecs.BOM_UTF8 + data if format == "csv" and not data.isascii() else data
