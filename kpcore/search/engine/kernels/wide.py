"""The search on bitsets of any width: Bron and Kerbosch's scheme, steered by the bounds.

At each node every answer below must hold a vertex from each of three sets: the pivot's
non-neighbours, the scarcest part that is short of its bound, and what a colouring leaves
over. The search branches on the smallest.
"""

from kpcore.model.arrays import Array
from kpcore.model.values import UNBOUNDED
from kpcore.search.engine.kernels.bits import (
    at_least,
    bit,
    count_bits,
    count_in,
    list_bits,
    lowest,
    natural,
    popcount,
)
from kpcore.search.engine.kernels.bounds import (
    ANY_PART,
    HOPELESS,
    assess,
    begin_clique,
    least_additions,
    raise_floor,
    spent,
)
from kpcore.search.engine.kernels.colouring import leave_uncoloured, tighten
from kpcore.search.engine.kernels.jit import inlined
from kpcore.search.engine.kernels.narrow import search_word
from kpcore.search.engine.kernels.sides import covered, drop_below, least_growth
from kpcore.search.engine.kernels.structures import (
    BRANCHES,
    MIN_EDGES,
    MOST_VERTICES,
    NODES,
    STEPS,
    M,
    Output,
    Rules,
    Stack,
    Subgraph,
    Word,
    X,
)

FINISHED, BRANCH, FITS_WORD, AGAIN, UNDECIDED = range(5)
LOPSIDED = 4  # a side so many times the other costs more to thin out than that saves


@inlined
def count_candidates(sub: Subgraph, candidates: Array, available: Array) -> int:
    total = 0
    for p in range(len(available)):
        count = 0
        for w in range(natural(sub.first_word[p]), sub.first_word[p + 1]):
            count += popcount(candidates[w])
        available[p] = count
        total += count
    return total


@inlined
def drop_unsupported(sub: Subgraph, stack: Stack, depth: int, part: int, need: int) -> bool:
    """Drop vertices compatible with fewer than `need` of a part's candidates (four at most).

    Returns whether a candidate went. Leaves in spare[1] the vertices that fit all of that part's.
    """
    candidates, excluded = stack.sets[depth, M], stack.sets[depth, X]
    count = list_bits(candidates, sub.first_word[part], sub.first_word[part + 1], stack.positions)
    dropped = 0
    for w in range(len(candidates)):
        always = -1
        if sub.word_part[w] != part and candidates[w] | excluded[w]:
            counts = (0, 0, 0, 0)
            for i in range(count):
                row = sub.rows[natural(stack.positions[i]), w]
                counts = count_in(counts, row)
                always &= row
            keep = at_least(counts, need)
            dropped |= candidates[w] & ~keep
            candidates[w] &= keep
            excluded[w] &= keep
        stack.spare[1, w] = always
    return dropped != 0


@inlined
def shared_bits(row: Array, bitset: Array) -> int:
    total = 0
    for w in range(len(bitset)):
        total += popcount(row[w] & bitset[w])
    return total


@inlined
def take(sub: Subgraph, stack: Stack, depth: int, position: int) -> None:
    """Move a candidate into the clique."""
    row = sub.rows[position]
    for w in range(len(row)):
        stack.sets[depth, M, w] &= row[w]
        stack.sets[depth, X, w] &= row[w]
    stack.sets[depth, M, position >> 6] ^= bit(position)
    stack.clique[stack.size[depth]] = sub.vertex[position]
    stack.size[depth] += 1
    stack.have[depth, sub.word_part[position >> 6]] += 1


@inlined
def choose_pivot(
    sub: Subgraph, stack: Stack, depth: int, total: int, least: int
) -> tuple[int, int]:
    """Returns the pivot and how many branches it leaves, or -1 if the node changed instead.

    It changes when a candidate fits all others, and joins the clique, or when one cannot
    reach a clique of `least` candidates, and is dropped. Only the vertices in spare[1] are tried.
    """
    candidates, positions = stack.sets[depth, M], stack.positions
    pivot, fewest = 0, total + 1
    eligible, scanned = stack.spare[1], stack.spare[2]
    for w in range(len(candidates)):
        scanned[w] = stack.sets[depth, X, w] & eligible[w]
    for i in range(list_bits(scanned, 0, len(candidates), positions)):
        fits = shared_bits(sub.rows[positions[i]], candidates)
        if fits == total:
            return positions[i], 0
        if fits < least:
            stack.sets[depth, X, positions[i] >> 6] ^= bit(positions[i])
        elif total - fits < fewest:
            pivot, fewest = positions[i], total - fits
    left = total
    for w in range(len(candidates)):
        scanned[w] = candidates[w] & eligible[w]
    for i in range(list_bits(scanned, 0, len(candidates), positions)):
        u = positions[i]
        fits = shared_bits(sub.rows[u], candidates)
        if fits < least:
            candidates[u >> 6] ^= bit(u)
            left -= 1
        elif fits == left:
            take(sub, stack, depth, u)
            left -= 1
            least -= 1
        elif total - fits + 1 < fewest:
            pivot, fewest = u, total - fits + 1
    return (pivot if left == total else -1), fewest


@inlined
def examine_sides(sub: Subgraph, stack: Stack, depth: int, rules: Rules, out: Output) -> int:
    """Tighten a node of two parts by the edges asked for, and branch on its smaller side."""
    candidates, branches = stack.sets[depth, M], stack.sets[depth, BRANCHES]
    side = int(stack.available[1] < stack.available[0])
    count, across = stack.available[side], stack.available[1 - side]
    here, there = least_growth(sub, stack, depth, side, rules, out)
    if here < 0:
        return FINISHED
    degrees = stack.clique[stack.size[depth] :]
    left, links = count, 0
    for i in range(count):  # `take` overwrites only degrees that have been read
        v, fits = stack.positions[i], degrees[i]
        if fits == across:
            take(sub, stack, depth, v)
        elif fits < there:
            candidates[v >> 6] ^= bit(v)
        left -= fits == across or fits < there
        links += fits
    if left < count:
        return AGAIN
    if covered(sub, stack, depth, side, there, out):
        return FINISHED
    if here == 0:
        return UNDECIDED
    if across <= LOPSIDED * count:
        drop_below(sub, stack, depth, M, 1 - side, here, out)
        if count_bits(candidates) < count + across:
            return AGAIN
        if 4 * links > 3 * count * across:  # so dense that pivots and colours do better
            return UNDECIDED
    # An answer holds `here` of this side, so the last here - 1 need no branch.
    for w in range(len(branches)):
        branches[w] = 0
    list_bits(candidates, sub.first_word[side], sub.first_word[side + 1], stack.positions)
    for v in stack.positions[: count - here + 1]:
        branches[v >> 6] |= bit(v)
    return BRANCH


@inlined
def examine(
    sub: Subgraph, stack: Stack, depth: int, rules: Rules, out: Output, original: Array
) -> int:
    """Tighten the node at `depth`, and say what to do with it."""
    candidates, branches = stack.sets[depth, M], stack.sets[depth, BRANCHES]
    have, size = stack.have[depth], stack.size[depth]
    total = count_candidates(sub, candidates, stack.available)
    part = assess(rules, out, have, stack.available)
    out.tally[STEPS] += 16 + len(candidates)
    two_sided = len(have) == rules.min_parts == 2 and not rules.free[0, 1]
    if two_sided and out.tally[MIN_EDGES] > 0 and part != HOPELESS and total:
        verdict = examine_sides(sub, stack, depth, rules, out)
        if verdict != UNDECIDED:
            return verdict
    if part > ANY_PART and drop_unsupported(sub, stack, depth, part, rules.lb[part] - have[part]):
        total = count_candidates(sub, candidates, stack.available)
        scarcest = assess(rules, out, have, stack.available)
        if scarcest != part:
            return FINISHED if scarcest == HOPELESS else AGAIN
    if part == HOPELESS:
        return FINISHED
    live = total + count_bits(stack.sets[depth, X])
    if live == 0:
        raise_floor(rules, out, have, size)
        out.by_size[size] += 1
        if rules.store:
            begin_clique(out, original, stack.clique, size, size)
    if total == 0:
        return FINISHED

    if live <= 64 and out.tally[MIN_EDGES] > 0:
        return FITS_WORD
    wanted = least_additions(rules, out, have, stack.available, size)
    beyond = leave_uncoloured(sub, stack, depth, wanted - 1) if wanted > 1 else total + 1
    out.tally[STEPS] += total * 2
    # Without a cap the floor is soon close to the best, and then colours cut more than pivots.
    by_colour = rules.goal == MOST_VERTICES and len(have) == 1 and rules.max_size == UNBOUNDED
    if by_colour and 0 < beyond <= total:
        beyond = tighten(sub, stack, depth, wanted - 1, out)
        # Where most candidates are needed, nearly all fit each other, and a pivot does better.
        if 0 < 2 * beyond < total and 3 * wanted < 2 * total:
            return BRANCH
    if beyond == 0:
        return FINISHED
    if live <= 64:
        return FITS_WORD

    out.tally[STEPS] += live * (2 + len(candidates) // 4)
    if part == ANY_PART:  # otherwise only what fits the whole forced part can do better than it
        for w in range(len(candidates)):
            stack.spare[1, w] = -1
    pivot, fewest = choose_pivot(sub, stack, depth, total, wanted)
    if pivot < 0:
        return AGAIN
    if part > ANY_PART and stack.available[part] <= min(fewest, beyond):
        for w in range(len(branches)):
            branches[w] = candidates[w] if sub.word_part[w] == part else 0
    elif fewest <= beyond:
        for w in range(len(branches)):
            branches[w] = candidates[w] & ~sub.rows[pivot, w]
        branches[pivot >> 6] |= candidates[pivot >> 6] & bit(pivot)
    return BRANCH


@inlined
def next_branch(stack: Stack, depth: int) -> int:
    """Remove and return a level's first branch, or -1."""
    branches = stack.sets[depth, BRANCHES]
    for w in range(len(branches)):
        if branches[w]:
            position = 64 * w + lowest(branches[w])
            branches[w] ^= bit(position)
            return position
    return -1


@inlined
def search(
    sub: Subgraph, stack: Stack, rules: Rules, out: Output, word: Word, original: Array
) -> int:
    """Search below level 0. Returns the deepest level left open, or -1 when all is done."""
    depth = 0
    while depth >= 0:
        position = next_branch(stack, depth)
        if position < 0:
            depth -= 1
            continue
        depth = natural(depth)
        child = depth + 1
        for w in range(stack.sets.shape[2]):
            stack.sets[child, M, w] = stack.sets[depth, M, w]
            stack.sets[child, X, w] = stack.sets[depth, X, w]
        for p in range(len(rules.lb)):
            stack.have[child, p] = stack.have[depth, p]
        stack.size[child] = stack.size[depth]
        take(sub, stack, child, position)
        stack.sets[depth, M, position >> 6] ^= bit(position)
        stack.sets[depth, X, position >> 6] |= bit(position)

        out.tally[NODES] += 1
        verdict = AGAIN
        while verdict == AGAIN:
            verdict = examine(sub, stack, child, rules, out, original)
        if verdict == BRANCH:
            depth = child
        elif verdict == FITS_WORD:
            search_word(sub, stack, child, rules, out, word, original)
        if spent(rules, out):
            break
    return depth
