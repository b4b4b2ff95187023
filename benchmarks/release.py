"""The engine beside an older version of itself, which runs in a process of its own."""

import json
import os
import pickle
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.attempt import CAP, Attempt, attempt, quickest
from benchmarks.comparison import compared, described, ratio
from benchmarks.graphs import DENSE, HUB_PAIR, HUBS, AbsentError, graph, short
from benchmarks.measure import Row

# Not `python FILE`, which would put the benchmarks' folder first on the path.
_SCRIPT = Path(__file__).with_name("attempt.py").read_text()
_GRACE = 1  # seconds for a search to stop by itself


def _located(options):
    if not options.release or not Path(options.release, "kpcore").is_dir():
        raise AbsentError("the release: give the folder of an unpacked version with --release")
    return Path(options.release).resolve()


def _in_release(folder, whole, goal):
    ids = [str(v) for v in range(whole.vertex_count)]
    parts = {part: ids[slice(*whole.starts[p : p + 2])] for p, part in enumerate(whole.parts)}
    with tempfile.NamedTemporaryFile() as file:
        pickle.dump((parts or ids, whole.edges, goal), file)
        file.flush()
        with subprocess.Popen(
            [sys.executable, "-c", _SCRIPT, file.name],
            cwd=folder,
            env=os.environ | {"PYTHONPATH": str(folder)},
            stdout=subprocess.PIPE,
            bufsize=0,
        ) as child:
            try:
                if not Path(child.stdout.readline().decode()).is_relative_to(folder):
                    raise AbsentError(f"the release: {folder} did not start")
                child.wait(CAP + _GRACE)
            except subprocess.TimeoutExpired:
                return Attempt(CAP, None)
            finally:
                child.kill()
            if child.returncode:
                raise AbsentError(f"the release ended with status {child.returncode}")
            return quickest(Attempt(*json.loads(line)) for line in child.stdout)


def _beside(folder, name, goal, ours, at_least):
    theirs = _in_release(folder, graph(name), goal)
    return compared(f"{short(name)}, {goal}", "release", ours, theirs, at_least), theirs


def hubs(options):
    """Graphs around hubs against the release"""
    folder = _located(options)
    small, middle, large = HUBS
    ours, theirs = {}, {}
    for name in HUBS:
        ours[name] = attempt(graph(name), "maximal")
        target = 8 if name == middle else None
        row, theirs[name] = _beside(folder, name, "maximal", ours[name], target)
        yield row
    for who, times, most in (("engine", ours, 25), ("release", theirs, None)):
        yield Row(
            f"growth of the {who}'s time",
            f"{graph(small).edge_count:,} edges in {described(times[small])}, "
            f"{graph(large).edge_count:,} in {described(times[large])}",
            *ratio(times[large], times[small]),
            at_most=most,
        )
    for name, goal, target in (
        (HUB_PAIR, "maximal", 5),
        (HUB_PAIR, "edge-maximum", 8),
        (middle, "edge-maximum", 8),
    ):
        yield _beside(folder, name, goal, attempt(graph(name), goal), target)[0]


def dense(options):
    """Every maximum clique of dense graphs against the release"""
    folder = _located(options)
    for name in DENSE:
        yield _beside(folder, name, "maximum", attempt(graph(name), "maximum"), 5)[0]
