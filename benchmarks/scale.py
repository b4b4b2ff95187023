"""More threads, more input, more output, and starting up."""

import os
import subprocess
import sys
import tempfile
from functools import partial
from itertools import product

import pandas as pd

import kpcore as kp
from benchmarks.graphs import (
    EIGHT,
    HUB_PAIR,
    HUBS,
    around_hubs,
    coexpression,
    data,
    gene_sets,
    graph,
)
from benchmarks.measure import Row, agree, in_fresh_process, search, seconds, timed
from kpcore.model.errors import counted
from kpcore.model.query import GOALS
from kpcore.search.engine.stamps import KERNELS

KPX = [sys.executable, "-m", "kpcli"]


def threads(_options):
    """Two threads against one, on searches of about a second or more"""
    cases = [(name, graph(name), {}) for name in EIGHT[:2]]
    cases += [(name, graph(name), {}) for name in ([*HUBS][-1], HUB_PAIR)]
    cases += [
        ("10x100 at 0.5, one-per-part", graph("10x100 at 0.5"), {"goal": "one-per-part"}),
        ("Reactome × GO", gene_sets()["Reactome × GO"], {}),
        ("GDS858 at 0.65, maximum", coexpression(0.65), {"goal": "maximum"}),
        ("extremal, p = 17", kp.generate("extremal", p=17), {}),
    ]
    for name, whole, options in cases:
        one, two = (search(whole, threads=count, **options) for count in (1, 2))
        agree(name, one.count, two.count)
        yield Row(
            name,
            f"one {seconds(one.search_seconds)}, two {seconds(two.search_seconds)}",
            one.search_seconds / two.search_seconds,
            "×",
            at_least=1.7,
        )


def memory(_options):
    """Peak memory of a whole process, and growth with the input and the output"""
    yield Row(
        "hpo",
        "read, search and store",
        in_fresh_process("kp.find(kp.sample('hpo'))")[0],
        " MiB",
        at_most=1024,
    )
    data("biosnap_ctd")
    code = (
        "from benchmarks import graphs, measure\nfound = "
        "measure.search(graphs.copies(graphs.graph('biosnap_ctd'), {}), count=False)\n"
        "print(len(found), found.search_seconds)"
    )
    (small, (count, quick)), (large, (more, slow)) = (
        in_fresh_process(code.format(copies)) for copies in (1, 10)
    )
    agree("ten copies", int(more), 10 * int(count))
    yield Row(
        "biosnap_ctd × 10, time",
        f"{seconds(float(quick))}, then {seconds(float(slow))}",
        float(slow) / float(quick),
        "×",
        at_most=12,
    )
    yield Row(
        "biosnap_ctd × 10, memory",
        f"one copy takes {small:.0f} MiB",
        large,
        " MiB",
        at_most=min(3072, round(10 * small)),
    )
    code = (
        "from kpcore.model.cliques import no_cliques\nfrom kpcore.model.query import Query\n"
        "from kpcore.output.exports.lines import Delimited\n"
        "graph = kp.generate('complete', sizes=[500] * 3)\nsink = Delimited(open('/dev/null', "
        "'wb'), no_cliques(graph, Query()))\n"
        "print(kp.find(graph, 'one-per-part', limit={}, stream=sink.add).search_seconds)"
    )
    (small, _), (large, (taken,)) = (
        in_fresh_process(code.format(limit)) for limit in (10**7, 10**8)
    )
    yield Row(
        "streaming 100 million as TSV",
        f"{large:.0f} MiB in {seconds(float(taken))}; {small:.0f} MiB for 10 million",
        large / small,
        "×",
        at_most=1.2,
    )
    peak, _ = in_fresh_process(
        f"kp.build('correlation', {str(data('expression/GDS858.soft.gz'))!r}, threshold=0.75)"
    )
    yield Row("building GDS858 at 0.75", "22,283 probes", peak, " MiB", at_most=2048)


def ten_million(_options):
    """Ten million edges around hubs, on one thread"""
    whole = around_hubs(390_000)
    for goal in ("maximal", "edge-maximum"):
        told = []
        found = search(whole, 1, goal=goal, progress=told.append)
        taken = found.search_seconds
        yield Row(
            goal, f"{whole.edge_count:,} edges, {counted(found.count, 'clique')}", taken, " s"
        )
        off = max(abs(each.fraction - each.seconds / taken) for each in told)
        yield Row(f"{goal}, progress", "the bar's widest gap from the clock", 100 * off, " points")
        late = max(search(whole, 1, goal=goal, timeout=t).search_seconds - t for t in (0.1, 1, 4))
        yield Row(f"{goal}, timeout", "the latest of three stops", late, " s", at_most=1)
    peak, _ = in_fresh_process(
        "from benchmarks import graphs\nkp.find(graphs.around_hubs(390_000), threads=1)"
    )
    yield Row("memory", "generate, search and store every maximal clique", peak, " MiB")


def loading(_options):
    """Reading biosnap_ctd against pandas.read_csv"""
    files = list(data("biosnap_ctd").iterdir())
    theirs, _ = timed(lambda: [pd.read_csv(file, sep="\t") for file in files], 5)
    ours, _ = timed(lambda: kp.read(*files), 5)
    yield Row(
        "two gzipped tables",
        f"pandas {seconds(theirs)}, ours {seconds(ours)}",
        ours / theirs,
        "×",
        at_most=3,
    )


def start_up(_options):
    """Start-up"""

    def run(*arguments, **environment):
        subprocess.run(
            [*KPX, *arguments], check=True, capture_output=True, env=os.environ | environment
        )

    yield Row(
        "kpx --help", "loads neither numba nor Streamlit", timed(lambda: run("--help"))[0], " s"
    )
    inputs = {
        "bitclq": ["sample:bitclq"],
        "Hetionet": [data("hetionet/nodes.tsv"), data("hetionet/edges.tsv")],
        "hpo": ["sample:hpo"],
    }
    with tempfile.TemporaryDirectory() as full:
        for kernel in KERNELS:
            code = f"from kpcore.search.engine import warmup; warmup.start({kernel!r}).result()"
            taken, _ = timed(partial(in_fresh_process, code, NUMBA_CACHE_DIR=full), 1)
            yield Row(f"compiling, {kernel}", "once, for a large search", taken, " s")
        for (name, files), goal in product(inputs.items(), GOALS):
            command = partial(run, "find", *files, "--goal", goal, KPX_TIER="auto")
            later, _ = timed(partial(command, NUMBA_CACHE_DIR=full))
            with tempfile.TemporaryDirectory() as empty:
                first, _ = timed(partial(command, NUMBA_CACHE_DIR=empty), 1)
            yield Row(
                f"first kpx find, {name}, {goal}",
                f"first {seconds(first)}, once compiled {seconds(later)}",
                first / later,
                "×",
                at_most=3 if name == "hpo" else 2,
            )
