"""From tables to a report, as a whole process."""

import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from benchmarks.graphs import data
from benchmarks.measure import Row, timed


def report(_options):
    """`kpx report` with no options, once the engine is compiled"""
    tables = [data("hetionet") / name for name in ("nodes.tsv", "edges.tsv")]
    with tempfile.TemporaryDirectory() as folder:
        page = Path(folder) / "report.html"
        for name, inputs, most in (("hetionet", tables, 10), ("hpo", ["sample:hpo"], 30)):
            command = [sys.executable, "-m", "kpcli", "report", *inputs, "-o", page]
            taken, _ = timed(partial(subprocess.run, command, capture_output=True, check=True))
            yield Row(f"report, {name}", "the whole process", taken, " s", at_most=most)
            yield Row(f"report, {name}", "the page", page.stat().st_size / 1e6, " MB", at_most=10)
