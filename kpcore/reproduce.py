"""How a result was made: a paragraph for a paper's methods, and the commands that repeat it."""

import shlex
from collections.abc import Iterator, Mapping
from importlib.metadata import version
from typing import Any

from kpcore.algorithms import ALGORITHMS
from kpcore.analysis.browse import Filters
from kpcore.cliques import Cliques
from kpcore.describe import describe_query
from kpcore.errors import counted, listed
from kpcore.origin import Origin
from kpcore.query import GOALS, Query
from kpcore.samples import SAMPLES

GRAPH_FILE = "graph.json"


def methods(origin: Origin, found: Cliques, filters: Filters, kept: int) -> str:
    graph, algorithm = found.graph, ALGORITHMS[found.query.algorithm]
    sizes = listed(f"{size:,} in {part}" for part, size in graph.part_sizes.items())
    source = (
        SAMPLES[origin.name].credit
        if origin.kind == "sample" and origin.name in SAMPLES
        else origin.title
    )
    kind = f"A {len(graph.parts)}-partite graph" if graph.parts else "A graph"
    rule = (
        "A clique has an edge between every two of its vertices"
        + " that lie in different parts" * bool(graph.parts)
    )
    if graph.ignored:
        rule += ", except " + listed(
            f"between {graph.parts[p]} and {graph.parts[q]}" for p, q in graph.ignored
        )
    how = (
        "its bitset engine"
        if algorithm.run is None
        else f"{algorithm.title} ({algorithm.citation})"
    )
    sentences = [
        f"{kind} of "
        f"{counted(graph.vertex_count, 'vertex', 'vertices')}{f' ({sizes})' if sizes else ''} "
        f"and {counted(graph.edge_count, 'edge')} was analysed ({source})",
        *(
            [f"It was first narrowed with {shlex.join(_flags(origin.narrowing))}"]
            if origin.narrowing
            else []
        ),
        f"{rule}; the goal was {GOALS[found.query.goal]}",
        f"K-Partite Explorer {version('kpartite-explorer')} searched for "
        f"{describe_query(graph, found.query)}, with {how}, and found {found.summary()}",
        *([f"Filtering ({filters.describe(graph)}) left {kept:,}"] if filters != Filters() else []),
    ]
    return ". ".join(sentences) + "."


def commands(origin: Origin, query: Query, output: str = "cliques.tsv") -> list[str]:
    """Shell lines. A graph that no recipe makes has to be downloaded as GRAPH_FILE first."""
    lines, inputs = [], [GRAPH_FILE]
    if origin.kind == "sample":
        inputs = [f"sample:{origin.name}"]
    elif (
        origin.kind == "read"
        and "pasted" not in origin.files
        and not (origin.options and origin.narrowing)
    ):
        inputs = [*origin.files, *_flags(origin.options)]
    elif origin.kind == "read" and "pasted" not in origin.files:
        lines.append(["kpx", "convert", *origin.files, *_flags(origin.options), "-o", GRAPH_FILE])
    elif origin.kind in ("generate", "build"):
        lines.append(
            [
                "kpx",
                origin.kind,
                origin.name,
                *origin.files,
                *_flags(origin.options),
                "-o",
                GRAPH_FILE,
            ]
        )
    downloaded = not lines and inputs == [GRAPH_FILE]
    asked = {
        name: value
        for name, value in vars(query).items()
        if value != getattr(Query(), name) or name == "goal"
    }
    lines.append(
        [
            "kpx",
            "find",
            *inputs,
            *_flags({} if downloaded else origin.narrowing),
            *_flags(asked),
            "-o",
            output,
        ]
    )
    return [f"# First download the graph as {GRAPH_FILE} on the Graph page."] * downloaded + list(
        map(shlex.join, lines)
    )


def _flags(options: Mapping[str, Any]) -> Iterator[str]:
    for name, value in options.items():
        flag = "--" + {"format": "input-format"}.get(name, name).replace("_", "-")
        if isinstance(value, bool):
            yield from [flag] if value else [f"--no-{name}"] * (name in ("log", "header"))
        elif name == "header":
            for file, answer in value.items():
                yield from (
                    _flags({name: answer})
                    if file == "*"
                    else ("--header-in", f"{file}={'yes' if answer else 'no'}")
                )
        elif isinstance(value, Mapping):
            for key, entry in value.items():
                yield from (flag, _word(entry) if key == "*" else f"{key}={_word(entry)}")
        elif value is not None:
            for entry in (
                value if name in ("containing", "plant", "ignore_pair", "missing") else [value]
            ):
                yield from (flag, _word(entry))


def _word(value: Any) -> str:
    return ",".join(map(str, value)) if isinstance(value, list | tuple) else str(value)
