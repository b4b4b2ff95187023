"""The bound on the edges of a biclique, from the degrees among a node's candidates."""

from kpcore.model.arrays import Array
from kpcore.search.engine.kernels.bits import bit, list_bits, natural, popcount
from kpcore.search.engine.kernels.jit import inlined
from kpcore.search.engine.kernels.structures import (
    MIN_EDGES,
    STEPS,
    M,
    Output,
    Rules,
    Stack,
    Subgraph,
    X,
)


@inlined
def degree(sub: Subgraph, candidates: Array, position: int, part: int) -> int:
    """A vertex's neighbours among one part's candidates."""
    total = 0
    for w in range(natural(sub.first_word[part]), sub.first_word[part + 1]):
        total += popcount(sub.rows[natural(position), w] & candidates[w])
    return total


@inlined
def list_side(sub: Subgraph, stack: Stack, bitset: Array, side: int) -> int:
    return list_bits(bitset, sub.first_word[side], sub.first_word[side + 1], stack.positions)


@inlined
def drop_below(
    sub: Subgraph, stack: Stack, depth: int, kind: int, side: int, need: int, out: Output
) -> int:
    """Drop a side's vertices, of M or X, with fewer than `need` neighbours. Returns the most."""
    bitset, most = stack.sets[depth, kind], -1
    count = list_side(sub, stack, bitset, side)
    out.tally[STEPS] += count * (4 + sub.first_word[2 - side] - sub.first_word[1 - side])
    for i in range(count):
        v = natural(stack.positions[i])
        fits = degree(sub, stack.sets[depth, M], v, 1 - side)
        bitset[v >> 6] ^= bit(v) if fits < need else 0
        most = max(most, fits)
    return most


@inlined
def covered(sub: Subgraph, stack: Stack, depth: int, side: int, need: int, out: Output) -> bool:
    """Whether an excluded vertex of this side fits every candidate. Thins out the excluded."""
    return bool(drop_below(sub, stack, depth, X, side, need, out) == stack.available[1 - side])


@inlined
def least_growth(
    sub: Subgraph, stack: Stack, depth: int, side: int, rules: Rules, out: Output
) -> tuple[int, int]:
    """How many vertices an answer adds at least, to this side and to the other; -1 if none can.

    Any i candidates have no more neighbours in common than the i-th largest degree. Leaves the
    side's candidates in `stack.positions`, and their degrees in the unused end of `stack.clique`.
    """
    other, have = 1 - side, stack.have[depth]
    count, across = list_side(sub, stack, stack.sets[depth, M], side), stack.available[other]
    degrees, with_degree = stack.clique[stack.size[depth] :], stack.size[depth + 1 :]
    for d in range(across + 1):
        with_degree[d] = 0
    for i in range(count):
        degrees[i] = d = degree(sub, stack.sets[depth, M], stack.positions[i], other)
        with_degree[natural(d)] += 1
    out.tally[STEPS] += across + count * (4 + sub.first_word[other + 1] - sub.first_word[other])
    here = there = -1
    common, enough = across, with_degree[across]
    for added in range(count + 1):
        while enough < added:
            common -= 1
            enough += with_degree[natural(common)]
        mine, theirs = have[side] + added, have[other] + common
        if theirs < rules.lb[other]:
            break
        if mine >= rules.lb[side] and mine * theirs >= out.tally[MIN_EDGES]:
            here, there = added if here < 0 else here, mine
    if here < 0:
        return -1, -1
    return here, max(max(rules.lb[other], -(-out.tally[MIN_EDGES] // there)) - have[other], 0)
