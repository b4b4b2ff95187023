"""Surprise, modules and leads."""

import kpcore as kp
from benchmarks.graphs import data, graph
from benchmarks.measure import Row, in_fresh_process, seconds

_WORK = {
    "surprise": ("found = kp.find(graph)", "kp.surprise(found)"),
    "modules": ("found = kp.find(graph)", "kp.modules(found).to_frame()"),
    "leads": ("", "kp.leads(graph, 'drug,disease')"),
}


def _measured(work, name, copies=1):
    """Seconds, peak MiB and rows, in a process that has one thread and has fitted nothing yet."""
    before, timed = _WORK[work]
    peak, (taken, rows) = in_fresh_process(
        "import time\nfrom benchmarks import graphs\n"
        f"graph = graphs.copies(graphs.graph({name!r}), {copies})\n"
        f"{before}\nstart = time.perf_counter()\nrows = len({timed})\n"
        "print(time.perf_counter() - start, rows)",
        OPENBLAS_NUM_THREADS="1",
    )
    return float(taken), peak, int(rows)


def evidence(_options):
    """Surprise, modules and leads, on one thread"""
    data("biosnap_ctd")
    yield Row(
        "surprise, 3x600 at 0.15",
        "5.4 million cliques",
        _measured("surprise", "3x600 at 0.15")[0],
        " s",
        at_most=10,
    )
    for work, name, most in (
        ("surprise", "hpo", 1),
        ("modules", "hpo", 3),
        ("leads", "biosnap_ctd", 10),
    ):
        (one, peak, few), (ten, _, many) = (_measured(work, name, copies) for copies in (1, 10))
        yield Row(
            f"{work}, {name}",
            f"{few:,} rows; the process peaks at {peak:.0f} MiB",
            one,
            " s",
            at_most=most,
        )
        yield Row(
            f"{work}, {name} × 10",
            f"{many:,} rows in {seconds(ten)}",
            ten / one,
            "×",
            at_most=1.3 * max(10, many / few),
        )


def hidden_edges(_options):
    """Hidden edges among the first hundred leads, against plain paths"""
    cases = [
        ("hetionet", "compound,disease", 10),
        ("hetionet", "compound,gene", 3),
        ("hetionet", "disease,gene", 3),
        ("biosnap_ctd", "drug,gene", 1),
        ("biosnap_ctd", "drug,disease", 1),
        ("birdstrikes", None, 10),
        ("konect/opsahl-ucforum.input.txt", None, 3),
        ("hpo", "gene,disease", 1),
    ]
    for name, between, splits in cases:
        parts = between or ",".join(graph(name).parts[:2])
        leads, plain, degree = kp.backtest(graph(name), parts, splits=splits)["hits"]
        detail = f"leads {leads:.1f}, plain paths {plain:.1f}, degree {degree:.1f}; seeds: {splits}"
        yield Row(f"{name.split('/')[-1]}, {parts}", detail, leads / max(plain, 1), "×", at_least=1)
