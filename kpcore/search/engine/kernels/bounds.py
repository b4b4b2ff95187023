"""What the query's bounds say about a node, and how a clique is written out."""

from kpcore.model.arrays import Array
from kpcore.model.values import UNBOUNDED
from kpcore.search.engine.kernels.bits import natural, plain
from kpcore.search.engine.kernels.jit import inlined
from kpcore.search.engine.kernels.structures import (
    COUNT,
    MIN_EDGES,
    MIN_SIZE,
    MOST_EDGES,
    MOST_VERTICES,
    STEPS,
    USED,
    Output,
    Rules,
)

HOPELESS, ANY_PART = -2, -1
SETTING_OUT = -4  # times the steps that it took: a credit, which keeps it a small share of a task


@inlined
def spent(rules: Rules, out: Output) -> bool:
    return bool(out.tally[STEPS] >= rules.step_budget or out.tally[USED] >= rules.member_budget)


@inlined
def edges_with(rules: Rules, have: Array, available: Array, share: int) -> int:
    """The edges of the clique alone (share 0), or with all its candidates (share 1)."""
    edges = 0
    for p in range(len(have)):
        for q in range(p):
            if not rules.free[p, q]:
                edges += (have[p] + share * available[p]) * (have[q] + share * available[q])
    return edges


@inlined
def assess(rules: Rules, out: Output, have: Array, available: Array) -> int:
    """HOPELESS if no answer lies below; else the scarcest part that must grow, or ANY_PART."""
    reachable = size = reach = 0
    scarcest, fewest = ANY_PART, UNBOUNDED
    for p in range(len(have)):
        size += have[p]
        reach += have[p] + available[p]
        if have[p] + available[p] >= rules.lb[p]:
            reachable += 1
            if have[p] < rules.lb[p] and available[p] < fewest:
                scarcest, fewest = p, available[p]
    if reachable < rules.min_parts or reach < out.tally[MIN_SIZE] or size > rules.max_size:
        return HOPELESS
    if out.tally[MIN_EDGES] > 0 and edges_with(rules, have, available, 1) < out.tally[MIN_EDGES]:
        return HOPELESS
    if rules.max_edges < UNBOUNDED and edges_with(rules, have, available, 0) > rules.max_edges:
        return HOPELESS
    return scarcest if reachable == rules.min_parts else ANY_PART


@inlined
def least_additions(rules: Rules, out: Output, have: Array, available: Array, size: int) -> int:
    """How many more vertices an answer needs, at a node that is not HOPELESS."""
    grown, level = size, 0
    if out.tally[MIN_EDGES] > 0:
        # No choice of vertices gains edges faster than always adding to the smallest part.
        lacking = out.tally[MIN_EDGES] - edges_with(rules, have, available, 0)
        while lacking > 0:
            for p in range(len(have)):
                if lacking > 0 and have[p] <= level < have[p] + available[p]:
                    lacking -= grown - level
                    grown += 1
            level += 1
    wanted: int = max(grown, out.tally[MIN_SIZE]) - size
    return wanted


@inlined
def raise_floor(rules: Rules, out: Output, have: Array, size: int) -> None:
    """For the maxima: a clique that beats the ties held replaces them."""
    tally = out.tally
    if rules.goal == MOST_VERTICES and size > tally[MIN_SIZE]:
        tally[MIN_SIZE] = size
        tally[COUNT] = tally[USED] = 0
    elif rules.goal == MOST_EDGES:
        edges = edges_with(rules, have, have, 0)
        if edges > tally[MIN_EDGES]:
            tally[MIN_EDGES] = edges
            tally[COUNT] = tally[USED] = 0


@inlined
def begin_clique(out: Output, original: Array, clique: Array, known: int, size: int) -> int:
    """Reserve a clique of `size` and write its first members. Returns where the rest go."""
    at = natural(out.tally[USED])
    i = 0
    while plain(i) < known:
        out.members[natural(at + i)] = original[natural(clique[natural(i)])]
        i += 1
    out.sizes[out.tally[COUNT]] = size
    out.tally[COUNT] += 1
    out.tally[USED] = at + size
    return at + known
