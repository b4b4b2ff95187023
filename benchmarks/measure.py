"""Timing, peak memory, and the rows of the table."""

import os
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

from llvmlite.binding import get_host_cpu_name

import kpcore as kp
from kpcore.search.find import usable_cores

REPEATS = 3
_PEAK = "\nprint(next(line.split()[1] for line in open('/proc/self/status') if 'VmHWM' in line))"


@dataclass(frozen=True)
class Row:
    case: str
    detail: str
    value: float | None
    unit: str
    at_least: float | None = None
    at_most: float | None = None

    def __str__(self):
        if self.value is None:
            return f"| {self.case} | {self.detail} | unknown |"
        value = f"{self.value:,.0f}" if self.value >= 100 else f"{self.value:.3g}"
        return f"| {self.case} | {self.detail} | {value}{self.unit} |"

    def shortfall(self):
        """The target, if this row misses it."""
        if self.value is None:
            return None
        if self.at_least and self.value < self.at_least:
            return f"at least {self.at_least:g}"
        if self.at_most and self.value > self.at_most:
            return f"at most {self.at_most:g}"
        return None


def processor():
    """A virtual machine may hide its model, but not the family that the compiler tunes for."""
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    name = next(line.partition(": ")[2] for line in lines if line.startswith("model name"))
    return f"{name} ({get_host_cpu_name()}), {usable_cores()} cores"


def seconds(amount):
    return f"{amount:.3g} s"


def search(graph, repeats=REPEATS, **options):
    """The quickest of a few runs; on one thread, and only counting, unless told otherwise."""
    options = {"count": True, "threads": 1, **options}
    return min(
        (kp.find(graph, **options) for _ in range(repeats)), key=lambda found: found.search_seconds
    )


def timed(work, repeats=REPEATS):
    """The shortest time, and the result."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return min(times), result


def in_fresh_process(code, **environment):
    """The peak resident memory in MiB (Linux only), and the words that the code printed."""
    done = subprocess.run(
        [sys.executable, "-c", f"import kpcore as kp\n{code}{_PEAK}"],
        capture_output=True,
        text=True,
        check=True,
        env=os.environ | environment,
    )
    *printed, peak = done.stdout.split()
    return int(peak) / 1024, printed


def agree(case, ours, theirs):
    if ours != theirs:
        raise SystemExit(f"{case}: we count {ours}, and the peer counts {theirs}")
