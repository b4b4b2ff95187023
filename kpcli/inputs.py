"""The input options, which every command that reads a graph shares."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

import typer

from kpcli.console import say, share_display
from kpcli.options import by_key, option, shared
from kpcore.files.formats.graph_formats import READERS
from kpcore.files.options import LAYOUTS, PER_FILE
from kpcore.inputs.read import SAMPLE_PREFIX, read
from kpcore.inputs.samples.sample_list import SAMPLES, needs_download, sample
from kpcore.model.errors import choose, listed
from kpcore.model.graph import Graph

Inputs = Annotated[
    list[str], typer.Argument(metavar="INPUT...", help="Files that make one graph, or sample:NAME.")
]
Output = Annotated[
    Path,
    typer.Option(
        "--output", "-o", metavar="FILE", help="The file to write; its ending names the format."
    ),
]


def _option(flag: str, metavar: str, text: str) -> Any:
    return option(list[str], flag, metavar, text)


def _switch(flag: str, text: str) -> Any:
    return Annotated[bool | None, typer.Option(flag, help=text, show_default=False)]


GUESS_OPTIONS = {
    "input_format": _option(
        "--input-format", "NAME", f"One of {', '.join(reader.name for reader in READERS)}."
    ),
    "encoding": _option(
        "--encoding",
        "NAME",
        "Such as utf-8 or cp1252. This and the options below also take FILE=VALUE.",
    ),
    "separator": _option(
        "--separator", "NAME", "tab, comma, semicolon, pipe, space, or a character."
    ),
    "decimal": _option("--decimal", "MARK", "The decimal mark: . or ,"),
    "header": _switch("--header/--no-header", "Whether a table's first row is a header."),
    "header_in": _option("--header-in", "FILE=yes|no", "The same, for one file."),
    "sheet": _option(
        "--sheet", "NAME", "A workbook's sheet or a Pajek project's network, by name or number."
    ),
}
GRAPH_OPTIONS = {
    "general": _switch("--general", "Read an ordinary graph, with no parts."),
    "two_mode": _switch("--two-mode", "The two columns are two parts, even where labels repeat."),
    "parts": _option("--parts", "A,B,C", "Keep only these parts, in this order."),
    "relations": _option("--relations", "A,B", "Keep only edges with these relations."),
    "ignore_pair": _option("--ignore-pair", "A,B", "These two parts need no edge. Repeatable."),
    "chain": _switch("--chain", "Every pair of parts that has no edge at all needs none."),
    "min_weight": _option(
        "--min-weight", "[A,B=]X", "Keep edges of at least this weight. Repeatable."
    ),
    "without": _option("--without", "ID", "Leave out this vertex (id or name). Repeatable."),
    "max_degree": _option(
        "--max-degree", "[PART=]N", "Leave out vertices with more than N edges. Repeatable."
    ),
    "prefix": _option("--prefix", "MARK", "Each id starts with its part and this mark."),
    "rename_part": _option(
        "--rename-part", "OLD=NEW", "Rename a part; two with one name become one. Repeatable."
    ),
    "ignore_case": _switch("--ignore-case", "Merge ids that differ only in case or spacing."),
    **GUESS_OPTIONS,
    "layout": _option("--layout", "KIND", f"What a table holds: {listed(LAYOUTS, 'or')}."),
    "columns": _option(
        "--columns", "A,B", "The columns that hold the vertices, by header or number."
    ),
    "split": _option(
        "--split",
        "[COLUMN=]MARK",
        "Cells list several vertices, with this between: a mark, space, or none. Repeatable.",
    ),
    "part_column": _option(
        "--part-column", "NAME", "The column or attribute that holds the parts."
    ),
    "weight_column": _option("--weight-column", "NAME", "The column of weights, or none."),
    "relation_column": _option("--relation-column", "NAME", "The column of relations, or none."),
}


@dataclass(frozen=True)
class Reading:
    """The input options as typed."""

    typed: dict[str, Any]

    def keywords(self, inputs: list[str]) -> dict[str, Any]:
        """The same, as `kpcore.read` takes them."""
        given = {name: value for name, value in self.typed.items() if value is not None}
        files = {*inputs, *(Path(name).name for name in inputs)}
        keywords: dict[str, Any] = {}
        for typed_name, value in given.items():
            name = {"input_format": "format"}.get(typed_name, typed_name)
            if name in ("header", "header_in"):
                answers = (
                    {"*": value}
                    if name == "header"
                    else {
                        file: choose(word, ("yes", "no"), "answer") == "yes"
                        for file, word in by_key(value).items()
                    }
                )
                keywords.setdefault("header", {}).update(answers)
            elif name == "split":
                for file, mark in (_for_file(entry, files) for entry in value):
                    keywords.setdefault(name, {}).setdefault(file, []).append(mark)
            elif name in PER_FILE:
                keywords[name] = dict(_for_file(entry, files) for entry in value)
            elif name in ("parts", "relations"):
                keywords[name] = ",".join(value)
            elif name in ("min_weight", "max_degree", "rename_part"):
                keywords[name] = by_key(value)
            else:
                keywords[name] = value[-1] if name == "prefix" else value
        return keywords

    def graph(self, inputs: list[str]) -> Graph:
        return noted(self.quiet_graph(inputs))

    def quiet_graph(self, inputs: list[str]) -> Graph:
        for name, entry in SAMPLES.items():
            if f"{SAMPLE_PREFIX}{name}" in map(str.casefold, inputs) and needs_download(name):
                say(entry.download)
                with share_display("Downloading") as tick:
                    sample(name, progress=tick)
        return read(*inputs, **self.keywords(inputs))


def noted(graph: Graph) -> Graph:
    for note in graph.notes:
        say(note)
    return graph


def _for_file(entry: str, files: set[str]) -> tuple[str, str]:
    # A member of an archive is named ARCHIVE/MEMBER.
    named = (re.match(rf"({re.escape(name)}(?:/[^=]+)?)=", entry) for name in files)
    file = next((match[1] for match in named if match), None)
    return ("*", entry) if file is None else (file, entry[len(file) + 1 :])


reads_a_graph = shared("reading", GRAPH_OPTIONS, Reading)
reads_tables = shared(
    "reading",
    GUESS_OPTIONS | {name: GRAPH_OPTIONS[name] for name in ("layout", "columns", "split")},
    Reading,
)
