"""The engine beside the strongest program for each problem, on that program's own graphs."""

from benchmarks import programs
from benchmarks.attempt import attempt
from benchmarks.comparison import check, compared, known_answer
from benchmarks.graphs import DENSE, HUB_PAIR, graph, short

_YOUTUBE, _SLASHDOT = "hard/out.youtube.gz", "hard/slashdot.clq.gz"
_BIPARTITE = (
    "konect/out.marvel",
    _YOUTUBE,
    "hard/out.writers.gz",
    "hard/out.mushroom.gz",
    HUB_PAIR,
)


def _ours(name, goal, **options):
    ours = attempt(graph(name), goal, **options)
    check(f"{name} in answers.json", ours.answer, known_answer(name, goal, options.get("lb", 1)))
    return ours


def _maximal(peer, run, names, options):
    binary = programs.located(peer, options)
    for name in names:
        yield compared(short(name), peer, _ours(name, "maximal"), run(binary, graph(name)), 1)


def _against_one_optimum(peer, theirs, name, goal, **bounds):
    """The peer finds one best clique, so only the first of these rows compares like with like."""
    case = short(name) + "".join(f", {key} {value}" for key, value in bounds.items())
    one = _ours(name, goal, limit=1, **bounds)
    yield compared(f"{case}, one optimum", peer, one, theirs, 0.5)
    yield compared(f"{case}, every tie against its one", peer, _ours(name, goal, **bounds), theirs)


def adambe(options):
    """Maximal bicliques against AdaMBE's search"""
    return _maximal("AdaMBE", programs.adambe, _BIPARTITE, options)


def lcm(options):
    """Maximal bicliques against LCM's whole process"""
    return _maximal("LCM", programs.lcm, _BIPARTITE, options)


def mces(options):
    """Edge-maximum bicliques against MCES's search"""
    binary = programs.located("MCES", options)
    cases = [(_YOUTUBE, {}), (_YOUTUBE, {"lb": 3}), ("hard/out.chess.gz", {}), (HUB_PAIR, {})]
    for name, bounds in cases:
        theirs = programs.mces(binary, graph(name), **bounds)
        yield from _against_one_optimum("MCES", theirs, name, "edge-maximum", **bounds)


def rmce(options):
    """Maximal cliques against RMCE's search"""
    return _maximal("RMCE", programs.rmce, [_SLASHDOT], options)


def mc_brb(options):
    """Maximum cliques of a sparse graph against MC-BRB's search"""
    theirs = programs.mc_brb(programs.located("MC-BRB", options), graph(_SLASHDOT))
    yield from _against_one_optimum("MC-BRB", theirs, _SLASHDOT, "maximum")


def momc(options):
    """Maximum cliques of dense graphs against MoMC's reading and search"""
    binary = programs.located("MoMC", options)
    for name in DENSE:
        theirs = programs.momc(binary, graph(name), ties=True)
        yield compared(f"{short(name)}, every tie", "MoMC", _ours(name, "maximum"), theirs, 0.5)
    name = DENSE[-1]
    theirs = programs.momc(binary, graph(name), ties=False)
    yield compared(f"{short(name)}, one optimum", "MoMC", _ours(name, "maximum", limit=1), theirs)
