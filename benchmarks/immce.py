"""The engine beside the authors' C program."""

import re
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path
from statistics import geometric_mean

import kpcore as kp
from benchmarks.graphs import EIGHT, AbsentError, data, graph
from benchmarks.measure import Row, agree, search, seconds, timed
from kpcore.model.graph import numbered_graph


@contextmanager
def their_program(binary, name):
    """A function that runs it on a graph with a lower bound: (count, search seconds)."""
    if not binary:
        raise AbsentError("iMMCE: give the path of its binary with --immce")
    whole = graph(name)

    numbers = {
        part: [str(v) for v in range(*whole.starts[p : p + 2])]
        for p, part in enumerate(whole.parts)
    }
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "graph.txt")
        kp.write(numbered_graph(numbers, *whole.edges), file)

        def run(lb=1):
            command = [Path(binary).resolve(), file.name, "-v", "6", "-klb", str(lb)]
            subprocess.run(command, cwd=folder, check=True, capture_output=True)
            profile = Path(f"{file}.profile").read_text()
            return int(re.search(r"cliques\s*: (\d+)", profile)[1]), float(
                re.search(r"seconds\)\s*: (\S+)", profile)[1]
            )

        yield run


def maximal(options):
    """Maximal cliques against the C iMMCE, one thread"""
    ratios = {}
    for name, lb in [(name, 1) for name in EIGHT] + [(EIGHT[0], 3)]:
        with their_program(options.immce, name) as run:
            count, theirs = run(lb)
        ours = search(graph(name), lb=lb)
        agree(name, ours.count, count)
        ratios[name, lb] = theirs / ours.search_seconds
        each = f", {ours.search_seconds / count * 1e9:,.0f} ns a clique" * (lb == 1)
        detail = (
            f"{count:,} cliques; C {seconds(theirs)}, engine {seconds(ours.search_seconds)}{each}"
        )
        yield Row(
            name + ", lb 3" * (lb > 1), detail, ratios[name, lb], "×", at_least=8 if lb == 1 else 50
        )
    yield Row(
        "geometric mean",
        "at lb 1, without hpo",
        geometric_mean(ratios[name, 1] for name in EIGHT[:-1]),
        "×",
        at_least=30,
    )


def process(options):
    """Whole processes on Hetionet, files included"""
    command = [sys.executable, "-m", "kpcli", "find", *data("hetionet").iterdir()]
    ours, _ = timed(lambda: subprocess.run(command, check=True, capture_output=True))
    with their_program(options.immce, "hetionet") as run:
        theirs, _ = timed(run)
    yield Row(
        "kpx find, compiled",
        f"C {seconds(theirs)}, kpx {seconds(ours)}",
        theirs / ours,
        "×",
        at_least=1,
    )
