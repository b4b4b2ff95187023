"""How to run each specialist: the files it reads, its command, and what it prints."""

import re
import subprocess
import tempfile
import time
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.attempt import Attempt, quickest, repeated
from benchmarks.graphs import AbsentError
from benchmarks.peers import PATIENCE, edge_list

BINARIES = {
    "AdaMBE": "MBE_ALL",
    "LCM": "lcm",
    "MCES": "run",
    "RMCE": "mce",
    "MC-BRB": "MC-BRB",
    "MoMC": "MoMC",
}


def option(name):
    return f"--{name.lower()}"


def located(name, options):
    path = getattr(options, name.lower().replace("-", "_"))
    if not path or not Path(path).is_file():
        raise AbsentError(f"{name}: give the path of its binary with {option(name)}")
    return Path(path).resolve()


@contextmanager
def _folder(files):
    with tempfile.TemporaryDirectory() as folder:
        for name, content in files.items():
            Path(folder, name).write_bytes(content)
        yield folder


def _lines(rows, separator=" "):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows).encode()


def _run(command, folder, pattern, read, patience):
    start = time.perf_counter()
    try:
        done = subprocess.run(
            command, cwd=folder, capture_output=True, text=True, timeout=patience, check=False
        )
    except subprocess.TimeoutExpired:
        return Attempt(patience, None)
    taken = time.perf_counter() - start
    # MoMC ends with status 1 when all is well, so the output decides.
    if not (match := re.search(pattern, done.stdout, re.DOTALL)):
        raise AbsentError(f"{command[0].name} gave no answer, and status {done.returncode}")
    return read(match, taken)


def _best(files, commands, pattern, read):
    """The quickest of the commands. `read` makes an attempt of a match and the process's time."""
    attempts, patience = [], PATIENCE
    with _folder(files) as folder:
        for command in commands:
            start = time.perf_counter()
            attempts += repeated(partial(_run, command, folder, pattern, read, patience))
            # A later command matters only if it is quicker.
            patience = min(patience, time.perf_counter() - start + 1)
    return quickest(attempts)


def _rows(graph, part):
    """The neighbours of each vertex of a part that has any, numbered from 0 in the other part."""
    first = graph.starts[1 - part]
    return [
        (graph.neighbours(v) - first).tolist()
        for v in range(*graph.starts[part : part + 2])
        if graph.degrees[v]
    ]


def adambe(binary, graph):
    return _best(
        {"graph.adj": _lines(_rows(graph, 0))},
        [[binary, "-i", "graph.adj", "-s", "7"]],
        r"AdaMBE\w*, ([\d.]+), [\d.]+, (\d+),",
        lambda match, _: Attempt(float(match[1]), {"count": int(match[2])}),
    )


def lcm(binary, graph):
    """Either part as the transactions. The empty item set may be closed, but is no biclique."""
    sides = sorted((_rows(graph, 0), _rows(graph, 1)), key=len, reverse=True)
    files = {"long": _lines(sides[0]), "wide": _lines(sides[1])}
    return _best(
        files,
        [[binary, "C", name, "1"] for name in files],
        r"^(\d+)\n(\d+)\n",
        lambda match, taken: Attempt(taken, {"count": int(match[1]) - int(match[2])}),
    )


def mces(binary, graph, lb=1):
    """MCES and its variant iMCES. The clock counts whole milliseconds."""
    left, right = graph.part_sizes.values()
    edges = [(u, v - left) for u, v in edge_list(graph)]
    command = [binary, "-f", "graph.txt", "-l", str(lb), "-r", str(lb), "-a"]
    return _best(
        {"graph.txt": _lines([(left, right, len(edges)), *edges])},
        [[*command, variant] for variant in "21"],
        r".*mSize=(\d+).*Total time:(\d+)ms",
        lambda match, _: Attempt(max(int(match[2]), 1) / 1000, {"edges": int(match[1])}),
    )


def rmce(binary, graph):
    edges = edge_list(graph)
    arcs = edges + [(v, u) for u, v in edges]
    return _best(
        {"graph.txt": _lines([[graph.vertex_count], [len(arcs)], *arcs], ",")},
        [[binary, "graph.txt"]],
        r"time count: (\S+)s.*cliques: (\d+)",
        lambda match, _: Attempt(float(match[1]), {"count": int(match[2])}),
    )


def mc_brb(binary, graph):
    head = [np.int32().itemsize, graph.vertex_count, len(graph.indices)]
    return _best(
        {
            "b_degree.bin": np.concatenate([head, graph.degrees]).astype(np.int32).tobytes(),
            "b_adj.bin": graph.indices.astype(np.int32).tobytes(),
        },
        [[binary, "MC-BRB", "."]],
        r"Maximum Clique Size: (\d+),.*Total Time: ([\d,]+)",
        lambda match, _: Attempt(int(match[2].replace(",", "")) / 1e6, {"vertices": int(match[1])}),
    )


def momc(binary, graph, ties):
    """With `ties` it counts every maximum clique, and prints one. The clock counts hundredths."""

    def read(match, _):
        count = {"count": int(match[2])} if ties else {}
        return Attempt(max(float(match[3]), 0.01), {"vertices": int(match[1]), **count})

    head = ("p edge", graph.vertex_count, graph.edge_count)
    return _best(
        {"graph.clq": _lines([head, *(("e", u + 1, v + 1) for u, v in edge_list(graph))])},
        [[binary, "graph.clq", *["-a", "1"] * ties]],
        r"Max_CLQ (\d+) (?:Count (\d+) )?Branching \d+ Time ([\d.]+)",
        read,
    )
