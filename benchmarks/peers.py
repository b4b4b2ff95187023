"""The engine, on one thread, beside other programs. A peer that is absent is skipped by name."""

import importlib
import multiprocessing
import shutil
import subprocess
import tempfile
from pathlib import Path

import kpcore as kp
from benchmarks.graphs import AbsentError, coexpression, data, gene_sets, graph
from benchmarks.measure import Row, agree, search, seconds, timed
from kpcore.model.graph import numbered_graph

PATIENCE = 30  # seconds; a peer that needs longer is reported as a bound


def peer(module, package):
    try:
        return importlib.import_module(module)
    except ImportError:
        raise AbsentError(f"{package}: pip install {package}") from None


def patiently(work, patience=PATIENCE):
    """(seconds, result) from a child process, or (patience, None) if it takes longer."""
    receiver, sender = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.get_context("fork").Process(target=lambda: sender.send(timed(work, 1)))
    child.start()
    outcome = receiver.recv() if receiver.poll(patience + 0.5) else (patience, None)
    child.kill()
    child.join()
    return outcome


def versus(case, name, ours, theirs, count, at_least=1):
    taken, answer = theirs
    if answer is not None:
        agree(case, count, answer)
    detail = (
        f"{ours.count:,} cliques; {name} {'over ' * (answer is None)}{seconds(taken)}, engine "
        f"{seconds(ours.search_seconds)}"
    )
    return Row(
        case, detail, taken / ours.search_seconds, "×" + " or more" * (answer is None), at_least
    )


def edge_list(whole):
    return list(zip(*(ends.tolist() for ends in whole.edges), strict=True))


def one_per_part(_options):
    """One per part against FindClique in kpkc"""
    kpkc = peer("kpkc", "kpkc")
    for name in ("10x100 at 0.5", "6x400 at 0.25"):
        whole = graph(name)
        parts = [list(range(*whole.starts[p : p + 2])) for p in range(len(whole.parts))]
        cliques = kpkc.KCliqueIterator(edge_list(whole), parts, algorithm="FindClique")
        ours = search(whole, goal="one-per-part")
        yield versus(
            name,
            "kpkc",
            ours,
            timed(lambda cliques=cliques: sum(1 for _ in cliques), 1),
            ours.count,
            20,
        )


def bicliques(_options):
    """Bicliques and gene-set tricliques against closed item sets in pyfim"""
    fim = peer("fim", "pyfim")
    cases = {
        name: graph(f"konect/{name}")
        for name in ("out.moreno_crime_crime", "opsahl-ucforum.input.txt", "out.marvel")
    }
    for name, whole in (cases | gene_sets()).items():
        side = whole.starts[1]
        by_row = [whole.neighbours(v).tolist() for v in range(side)]
        by_column = [
            [u for u in whole.neighbours(v).tolist() if u < side]
            for v in range(side, whole.vertex_count)
        ]
        best = (PATIENCE, None)
        for rows in (by_row, by_column):
            for miner in (fim.fpgrowth, fim.eclat):
                run = patiently(
                    lambda rows=rows, miner=miner: int(
                        sum(miner(rows, target="c", supp=-1, report="#").values())
                    ),
                    best[0],
                )
                best = run if run[1] is not None and run[0] < best[0] else best
        # pyfim lists the bicliques of the fused graph, so check its count against those.
        fused = [(u, v) for u, row in enumerate(by_row) for v in row]
        ids = [str(v) for v in range(whole.vertex_count)]
        count = kp.find(
            numbered_graph({"a": ids[:side], "b": ids[side:]}, *zip(*fused, strict=True)),
            count=True,
        ).count
        yield versus(name, "pyfim", search(whole, 2), best, count)


def cliquer(whole):
    if not shutil.which("cliquer"):
        raise AbsentError("cliquer: apt-get install cliquer")
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "graph.clq")
        file.write_text(
            f"p edge {whole.vertex_count} {whole.edge_count}\n"
            + "".join(f"e {u + 1} {v + 1}\n" for u, v in edge_list(whole))
        )
        try:
            taken, done = timed(
                lambda: subprocess.run(
                    ["cliquer", "-a", "-u", "-q", "-q", file],
                    capture_output=True,
                    timeout=PATIENCE,
                    check=True,
                ),
                1,
            )
        except subprocess.TimeoutExpired:
            return PATIENCE, None
    return taken, done.stdout.count(b"size=")


def ordinary(_options):
    """Ordinary graphs against cliquer and python-igraph"""
    total = ours_total = 0
    for file in sorted(data("dimacs").iterdir()):
        whole = kp.read(file)
        (taken, count), ours = cliquer(whole), search(whole, goal="maximum")
        agree(file.name, ours.count, count or ours.count)
        total, ours_total = total + taken, ours_total + ours.search_seconds
    yield Row(
        "DIMACS files, maximum",
        f"in all, cliquer {seconds(total)}, engine {seconds(ours_total)}",
        total / ours_total,
        "×",
        1,
    )

    igraph = peer("igraph", "igraph")
    for name in ("brock200_2", "p_hat300-1", "keller4", "GDS858 at 0.85"):
        whole = coexpression(0.85) if "GDS" in name else graph(f"dimacs/{name}.clq")
        network, ours = (
            igraph.Graph(whole.vertex_count, edge_list(whole)),
            search(whole, count=False),
        )
        yield versus(
            f"{name}, maximal, stored",
            "igraph",
            ours,
            patiently(lambda network=network: len(network.maximal_cliques())),
            ours.count,
        )
    for threshold in (0.75, 0.7):
        whole = coexpression(threshold)
        network, ours = (
            igraph.Graph(whole.vertex_count, edge_list(whole)),
            search(whole, goal="maximum"),
        )
        case = f"GDS858 at {threshold}, maximum"
        yield versus(
            case,
            "igraph",
            ours,
            patiently(lambda network=network: len(network.largest_cliques())),
            ours.count,
        )
        yield versus(case, "cliquer", ours, cliquer(whole), ours.count)
