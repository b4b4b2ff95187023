"""`kpx build`"""

from pathlib import Path
from typing import Annotated, Any

import typer

from kpcli.console import say
from kpcli.convert import GraphFormat, NodeTable, save
from kpcli.inputs import Reading, noted, reads_tables
from kpcore.files.options import read_options
from kpcore.files.raw.archives import passed_to_members, unpacked
from kpcore.files.raw.unpacking import from_path
from kpcore.inputs.builders import builder_list
from kpcore.inputs.builders.correlation import edge_counts, load_profiles
from kpcore.model.errors import InputError

_KINDS = " ".join(
    f"{recipe.name}: {recipe.description}" for recipe in builder_list.BUILDERS.values()
)


@reads_tables
def build(
    kind: Annotated[str, typer.Argument(metavar="KIND", help=_KINDS)],
    files: Annotated[list[str], typer.Argument(metavar="FILE...")],
    reading: Reading,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="The graph file to write.")
    ] = None,
    min_set: Annotated[
        int | None, typer.Option(metavar="N", help="sets: leave out those with fewer members.")
    ] = None,
    max_set: Annotated[
        int | None, typer.Option(metavar="N", help="sets: leave out those with more members.")
    ] = None,
    min_rows: Annotated[
        int | None, typer.Option(metavar="N", help="records: the rows that two values must share.")
    ] = None,
    missing: Annotated[
        list[str] | None,
        typer.Option(metavar="TEXT", help="records: a missing value, ? by default. Repeatable."),
    ] = None,
    threshold: Annotated[
        float | None, typer.Option(metavar="R", help="correlation: the least Pearson r.")
    ] = None,
    p_value: Annotated[
        float | None, typer.Option(metavar="P", help="correlation: the largest p-value, instead.")
    ] = None,
    absolute: Annotated[
        bool | None, typer.Option("--absolute", help="correlation: count negative r too.")
    ] = None,
    log: Annotated[
        bool | None,
        typer.Option("--log/--no-log", help="correlation: take log2. Default: if needed."),
    ] = None,
    scan: Annotated[
        bool, typer.Option("--scan", help="correlation: only print the edges at each threshold.")
    ] = False,
    format: GraphFormat = None,
    nodes: NodeTable = None,
) -> None:
    """Build a graph from sets, records or correlations."""
    keywords = reading.keywords(files)
    if scan and kind.casefold() == "correlation":
        sources = unpacked(map(from_path, files))
        profiles = load_profiles(sources, passed_to_members(read_options(**keywords), sources), log)
        say("\n".join(profiles.notes))
        typer.echo("threshold\tedges")
        for least, edges in edge_counts(profiles, bool(absolute)).items():
            typer.echo(f"{least}\t{edges}")
        return
    if output is None:
        raise InputError("Name the file to write with -o.")
    given: dict[str, Any] = {
        "min_set": min_set,
        "max_set": max_set,
        "min_rows": min_rows,
        "missing": missing,
        "threshold": threshold,
        "p_value": p_value,
        "absolute": absolute,
        "log": log,
    }
    keywords |= {name: value for name, value in given.items() if value is not None}
    save(lambda: noted(builder_list.build(kind, *files, **keywords)), output, format, nodes)
