"""The papers' experiments, at sizes that take about a minute. Published figures are marked so."""

from dataclasses import replace
from functools import partial

import numpy as np

from kpcore.experiments.claims import RATE, Claim
from kpcore.experiments.sweeps import Experiment, Setting, random_setting
from kpcore.inputs.generators.paper_graphs import assignment_graph
from kpcore.model.graph import Graph, numbered_graph
from kpcore.model.query import Query

BITCLQ, CHEN, EBLEN = "Mirghorbani and Krokhmal 2013", "Chen et al. 2026", "Eblen et al. 2012"
ONE_EACH = Query("one-per-part")
_ONE_EACH = ("findclique", "bitclq", "engine")
_MAXIMAL = ("mmce", "immce", "smallest-part", "engine")

# k, m, p; then the mean cliques, and FindClique's and BitCLQ's seconds.
TABLE_1 = (
    (3, 100, 0.1, 1004, 0.005, 0.002),
    (4, 100, 0.15, 1124, 0.008, 0.002),
    (5, 100, 0.2, 1047, 0.015, 0.003),
    (6, 100, 0.25, 939, 0.031, 0.006),
    (7, 50, 0.35, 192, 0.009, 0.004),
    (8, 50, 0.4, 299, 0.021, 0.007),
    (9, 50, 0.45, 683, 0.055, 0.021),
    (10, 50, 0.5, 2672, 0.176, 0.071),
)
# k, m, p; then the cliques that FindClique and BitCLQ found in 200 seconds.
_TABLE_2 = (
    (25, 40, 0.8, 13_556_733, 23_516_581),
    (50, 30, 0.9, 800_369, 1_032_111),
    (75, 30, 0.95, 557_042_389, 735_722_241),
    (100, 30, 0.95, 348_416, 365_799),
)
# n, d, m; then BitCLQ's and FindClique's seconds to the first clique.
_TABLE_3 = (
    (10, 3, 10, 0.0, 0.0),
    (20, 3, 12, 0.0, 0.0),
    (30, 3, 13, 0.02, 0.0),
    (40, 3, 13, 0.76, 1.38),
    (50, 3, 14, 0.42, 0.42),
    (60, 3, 14, 55.28, 86.87),
    (70, 3, 14, 251.78, 395.34),
    (10, 4, 22, 0.0, 0.0),
    (20, 4, 28, 0.08, 0.2),
    (30, 4, 31, 8.18, 22.41),
    (10, 5, 48, 0.0, 0.01),
    (20, 5, 68, 13.29, 28.23),
)
# Diseases, drugs, proteins; the three densities; tricliques; MMCE's and iMMCE's seconds and MB.
_CHEN_TABLES = {
    "eye": ((88, 844, 1987), (0.075, 0.342, 0.032), 64_826, 1332.87, 9.23, 7.06, 2.64),
    "heart": ((40, 963, 1992), (0.172, 0.421, 0.030), 43_378, 105.86, 10.47, 7.21, 3.03),
    "blood": ((79, 925, 1991), (0.127, 0.474, 0.031), 486_981, 558.80, 13.99, 7.13, 3.00),
    "infections": ((150, 814, 1977), (0.189, 0.389, 0.039), 60_776, 544.65, 6.40, 7.18, 3.13),
    "wounds": ((71, 885, 1986), (0.097, 0.222, 0.032), 32_532, 76.10, 3.55, 7.05, 3.15),
}
_SHRINK = 12
_IN_PYTHON = "these are Python programs, in which a step has other costs than in C++."
_IMMCE_LEADS = Claim(
    "iMMCE is faster than MMCE",
    "immce",
    "mmce",
    if_not="our graphs are far smaller than theirs, which leaves iMMCE less to cut.",
)


def expected_cliques(k: int, m: int, p: float) -> float:
    """There are m^k ways to choose, and each needs all its k(k − 1)/2 edges."""
    return float(m**k * p ** (k * (k - 1) // 2))


def simulated_coexpression(threshold: float, seed: int) -> Graph:
    """Invented data: 260 profiles over 20 conditions, each a noisy copy of one of three trends."""
    random = np.random.default_rng(seed)
    trends = random.normal(size=(3, 20))[random.choice(3, 260, p=[0.6, 0.25, 0.15])]
    profiles = trends + random.normal(size=trends.shape) * random.uniform(0.3, 1.3, (260, 1))
    return numbered_graph(
        [f"g{row}" for row in range(260)],
        *np.nonzero(np.triu(np.corrcoef(profiles) >= threshold, 1)),
    )


def _chen_settings() -> list[Setting]:
    small, whole = [], []
    for name, (sizes, densities, *figures) in _CHEN_TABLES.items():
        published = dict(
            zip(("cliques", "MMCE s", "iMMCE s", "MMCE MB", "iMMCE MB"), figures, strict=True)
        )
        small.append(
            random_setting(f"{name} ÷ {_SHRINK}", [size // _SHRINK for size in sizes], densities)
        )
        whole.append(
            replace(random_setting(name, sizes, densities), published=published, only=("engine",))
        )
    return small + whole


def _chen_figure(
    number: int, axis: str, settings: list[Setting], claim: str, remark: str = ""
) -> Experiment:
    return Experiment(
        f"Chen, Figure {number}: iMMCE against MMCE, by {axis}",
        axis,
        settings,
        _MAXIMAL,
        2,
        6,
        source=f"{CHEN}, Figure {number}",
        claim=claim,
        differences=(
            "Our parts have tens of vertices and theirs had hundreds. They averaged 10 graphs, "
            f"and allowed a run 24 hours. We test who is ahead, and not by how much. {remark}"
        ).strip(),
        claims=(_IMMCE_LEADS,),
    )


def _eblen(
    title: str, algorithms: tuple[str, ...], measure: str, figures: str, claim: str, *claims: Claim
) -> Experiment:
    settings = [
        Setting(f"{r:g}", partial(simulated_coexpression, r), Query("maximum"))
        for r in (0.75, 0.65, 0.55, 0.45, 0.35)
    ]
    differences = (
        "Our graphs come from simulated profiles, which are not real data. Theirs came from GEO "
        "data sets, and had 3,828 to 44,563 vertices. All of ours are easy by their measure, so "
        "what the essential set saves on hard graphs is not tested."
    )
    return Experiment(
        title,
        "threshold",
        settings,
        algorithms,
        2,
        3,
        measure,
        source=f"{EBLEN}, {figures}",
        claim=claim,
        differences=differences,
        claims=claims,
    )


PRESETS = (
    Experiment(
        "BitCLQ, Table 1: all cliques of small graphs",
        "k",
        [
            replace(
                random_setting(str(k), [m] * k, p, ONE_EACH),
                published={"cliques": count, "FindClique s": slow, "BitCLQ s": fast},
                computed={"expected cliques": expected_cliques(k, m, p)},
            )
            for k, m, p, count, slow, fast in TABLE_1
        ],
        _ONE_EACH,
        1,
        30,
        "seconds",
        source=f"{BITCLQ}, Table 1",
        claim="BitCLQ is faster than FindClique in every row.",
        differences=(
            "The graphs have the paper's sizes and densities. They averaged 10 graphs, with "
            "programs in C++."
        ),
        claims=(
            Claim("BitCLQ is faster than FindClique", "bitclq", "findclique", if_not=_IN_PYTHON),
        ),
    ),
    Experiment(
        "BitCLQ, Table 2: cliques found in a fixed time",
        "k",
        [
            replace(
                random_setting(str(k), [m] * k, p, ONE_EACH),
                published={"FindClique cliques": slow, "BitCLQ cliques": fast},
            )
            for k, m, p, slow, fast in _TABLE_2
        ],
        _ONE_EACH,
        1,
        3,
        "cliques",
        source=f"{BITCLQ}, Table 2",
        claim="In the same time BitCLQ finds more cliques than FindClique.",
        differences=(
            "Every run is meant to time out. They allowed 200 seconds and averaged 10 graphs, "
            "with programs in C++."
        ),
        claims=(
            Claim(
                "BitCLQ finds more cliques a second than FindClique",
                "bitclq",
                "findclique",
                RATE,
                if_not=_IN_PYTHON,
            ),
        ),
    ),
    Experiment(
        "BitCLQ, Table 3: the first assignment",
        "n, d",
        [
            Setting(
                f"{n}, {d}",
                partial(assignment_graph, n, d, m),
                ONE_EACH,
                {"BitCLQ s": fast, "FindClique s": slow},
            )
            for n, d, m, fast, slow in _TABLE_3
        ],
        _ONE_EACH,
        1,
        3,
        "seconds",
        first_only=True,
        source=f"{BITCLQ}, Table 3",
        claim="BitCLQ reaches a first clique at least as soon as FindClique in all rows but one.",
        differences=(
            "The instances have the paper's sizes. They averaged 10, with no time limit and "
            "programs in C++."
        ),
        claims=(
            Claim(
                "BitCLQ reaches a first clique sooner than FindClique",
                "bitclq",
                "findclique",
                exceptions=1,
                if_not=_IN_PYTHON,
            ),
        ),
    ),
    Experiment(
        "Chen, Tables 1 and 2: disease, drug and protein graphs",
        "shape",
        _chen_settings(),
        _MAXIMAL,
        1,
        8,
        source=f"{CHEN}, Tables 1 and 2",
        claim="On all five graphs iMMCE is much faster than MMCE, and uses less memory.",
        differences=(
            "Their graphs are not published, so these are random graphs of the same sizes and "
            "densities, and their counts differ. Only the engine runs at full size; the rest "
            f"run with each part divided by {_SHRINK}. We test who is ahead, and not by how "
            "much; we do not measure memory."
        ),
        claims=(_IMMCE_LEADS,),
    ),
    _chen_figure(
        1,
        "part size",
        [random_setting(str(size), [size] * 3, 0.15) for size in (20, 35, 50, 65, 80)],
        "With three parts at density 0.15, iMMCE stays far ahead of MMCE as the graph grows.",
    ),
    _chen_figure(
        2,
        "k",
        [random_setting(str(k), [40] * k, 0.15) for k in (3, 4, 5, 6)],
        "At density 0.15, iMMCE stays far ahead of MMCE as parts are added.",
        f"With parts of 40, cliques all but vanish as k grows: a graph is expected to have "
        f"{expected_cliques(5, 40, 0.15):.1f} one-per-part cliques at k = 5, and "
        f"{expected_cliques(6, 40, 0.15):.3f} at k = 6. There the runs show how soon each "
        "algorithm learns that there is little or nothing to find.",
    ),
    _chen_figure(
        3,
        "density",
        [random_setting(f"{p:g}", [50] * 3, p) for p in (0.05, 0.1, 0.15, 0.2)],
        "With three parts, iMMCE stays ahead of MMCE as the density rises.",
    ),
    _eblen(
        "Eblen: timings",
        ("basic", "intelligent", "parameterized", "es-intelligent", "es-parameterized"),
        "seconds",
        "Figure 5",
        "Basic Backtracking is not competitive. The essential set costs a little on some easy "
        "graphs, and saves a factor of ten or more on hard ones.",
        Claim("Intelligent Backtracking is faster than Basic", "intelligent", "basic"),
        Claim("Parameterized MC is faster than Basic", "parameterized", "basic"),
        Claim(
            "The essential set costs little, which we take as at most doubling the time",
            "es-parameterized",
            "parameterized",
            lead=0.5,
            if_not="it searches for a maximum clique once for each vertex that it tests, which on "
            "graphs this easy is more work than listing them all.",
        ),
    ),
    _eblen(
        "Eblen: reductions",
        ("parameterized", "es-parameterized"),
        "vertices removed",
        "Figures 6 and 7",
        "Every reduction removes much of the graph, and the essential set leaves the least.",
        Claim(
            "More vertices are removed with the essential set than without",
            "es-parameterized",
            "parameterized",
            "vertices removed",
            if_not="the rules of degree and colour leave little to remove in graphs this small.",
        ),
    ),
)
