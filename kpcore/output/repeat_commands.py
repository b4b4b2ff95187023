"""The commands that repeat a search."""

import shlex
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from kpcore.model.origin import Origin
from kpcore.model.query import Query
from kpcore.output.steps import Step

GRAPH_FILE = "graph.json"


def commands(
    origin: Origin, query: Query, steps: Sequence[Step] = (), output: str = "cliques.tsv"
) -> list[str]:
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
    inputs += _flags({} if downloaded else origin.narrowing)
    for step in steps or [Step("", "find", output)]:
        options = {**({} if step.command == "leads" else asked), **step.options}
        lines.append(["kpx", step.command, *inputs, *_flags(options), "-o", step.output])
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
                for word in _words(name, entry):
                    yield from (flag, word if key == "*" else f"{key}={word}")
        elif value is not None:
            for word in _words(name, value):
                yield from (flag, word)


def _words(name: str, value: Any) -> list[str]:
    """One for each time that the flag is given."""
    repeated = name in ("containing", "plant", "ignore_pair", "missing", "split", "without")
    return list(map(_word, value if repeated and not isinstance(value, str) else [value]))


def _word(value: Any) -> str:
    return ",".join(map(str, value)) if isinstance(value, list | tuple) else str(value)
