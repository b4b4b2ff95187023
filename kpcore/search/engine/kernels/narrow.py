"""The search once a node's live vertices fit one word. Most cliques are found here."""

from kpcore.model.arrays import Array
from kpcore.model.values import UNBOUNDED
from kpcore.search.engine.kernels.bits import (
    at_least,
    count_in,
    highest,
    lowest,
    natural,
    popcount,
    without_lowest,
)
from kpcore.search.engine.kernels.bounds import (
    ANY_PART,
    HOPELESS,
    assess,
    begin_clique,
    edges_with,
    least_additions,
    raise_floor,
    spent,
)
from kpcore.search.engine.kernels.jit import inlined
from kpcore.search.engine.kernels.packing import pack
from kpcore.search.engine.kernels.structures import (
    BRANCHES,
    LIST_ALL,
    MIN_EDGES,
    MIN_SIZE,
    NODES,
    STEPS,
    TAKEN,
    M,
    Output,
    Rules,
    Stack,
    Subgraph,
    Word,
    X,
)

BATCH = 64  # cliques found before they are reported and the budget is checked
NODE_STEPS = 16


@inlined
def too_sparse(
    word: Word, stack: Stack, depth: int, rules: Rules, out: Output, candidates: int
) -> bool:
    """Whether the candidates have too few edges among them to bring in the edges asked for.

    Additions outside a part are all neighbours of any addition inside it. So if they come from
    two parts, the largest degrees bound each side; and if from more, twice their number.
    """
    have, available, size = stack.have[depth], stack.available, stack.size[depth]
    edges = edges_with(rules, have, available, 0)
    largest = second = third = links = 0
    for p in range(len(have)):
        if edges + available[p] * (size - have[p]) >= out.tally[MIN_EDGES]:
            return False  # this part alone may be enough
        most, first, others = 0, lowest(word.part_bits[p]), candidates & ~word.part_bits[p]
        for i in range(first, first + available[p]):
            most = max(most, popcount(word.rows[i] & others))
        third = max(third, min(second, most))
        largest, second = max(largest, most), max(second, min(largest, most))
        links = max(links, size - have[p])
    if edges + (largest + second) * links + largest * second >= out.tally[MIN_EDGES]:
        return largest + second < least_additions(rules, out, have, available, size)
    return (largest + second + third) // 2 < least_additions(rules, out, have, available, size)


@inlined
def assess_word(
    word: Word, stack: Stack, depth: int, rules: Rules, out: Output, taken: int, candidates: int
) -> int:
    for p in range(len(word.part_bits)):
        word.have[p] = stack.have[depth, p] + popcount(taken & word.part_bits[p])
        stack.available[p] = popcount(candidates & word.part_bits[p])
    return assess(rules, out, word.have, stack.available)


@inlined
def supported(rows: Array, pool: int, need: int) -> int:
    """The vertices compatible with `need` of the pool; past four, with four."""
    counts = (0, 0, 0, 0)
    while pool:
        counts = count_in(counts, rows[lowest(pool)])
        pool = without_lowest(pool)
    return at_least(counts, need)


@inlined
def left_uncoloured(rows: Array, candidates: int, colours: int) -> int:
    """What greedy colouring leaves over. A clique larger than `colours` holds one of these."""
    while colours > 0 and candidates:
        open_to_colour = candidates
        while open_to_colour:
            v = highest(open_to_colour)
            candidates ^= 1 << v
            open_to_colour &= ~rows[v]
        colours -= 1
    return candidates


@inlined
def pivot_step(rows: Array, candidates: int, excluded: int) -> tuple[int, int, int]:
    """Returns the candidates that fit all others, the excluded that stay, and the branches."""
    common, best, total = -1, 0, popcount(candidates)
    rest = candidates
    while rest:
        u = lowest(rest)
        common &= rows[u]
        score = popcount(rows[u] & candidates) - 1  # a row holds its own bit
        best = max(best, score << 6 | u if score < total - 1 else 0)
        rest = without_lowest(rest)
    if common & excluded:
        return 0, excluded, 0
    absorbed = common & candidates
    candidates ^= absorbed
    best = max(best, highest(candidates))  # a score of 0 is still a pivot
    rest = excluded
    while rest:
        u = lowest(rest)
        # An excluded vertex that misses an absorbed one is gone, and so cannot be the pivot.
        stays = rows[u] & absorbed == absorbed
        excluded &= ~((not stays) << u)
        score = popcount(rows[u] & candidates) + total - popcount(candidates)
        best = max(best, score << 6 | u if stays else 0)
        rest = without_lowest(rest)
    pivot = best & 63
    return absorbed, excluded, candidates & (~rows[pivot] | 1 << pivot)


@inlined
def report(
    word: Word,
    found: int,
    stack: Stack,
    depth: int,
    rules: Rules,
    out: Output,
    original: Array,
    bounded: bool,
) -> None:
    known = natural(stack.size[depth])
    for i in range(found):
        taken = word.found[i]
        size = known + popcount(taken)
        if bounded:
            if assess_word(word, stack, depth, rules, out, taken, 0) == HOPELESS:
                continue
            raise_floor(rules, out, word.have, size)
        out.by_size[size] += 1
        if rules.store:
            at = begin_clique(out, original, stack.clique, known, size)
            while taken:  # eight at a time, past the end too, as in `pack`
                for step in range(8):
                    out.members[natural(at + step)] = original[natural(word.vertex[lowest(taken)])]
                    taken = without_lowest(taken)
                at += 8


@inlined
def any_bound_open(stack: Stack, depth: int, rules: Rules, out: Output) -> bool:
    """False when every maximal clique below this node is an answer."""
    met = 0
    for p in range(len(rules.lb)):
        met += stack.have[depth, p] >= rules.lb[p]
    return bool(
        met < rules.min_parts
        or rules.goal != LIST_ALL
        or out.tally[MIN_SIZE] > stack.size[depth]
        or out.tally[MIN_EDGES] > 0
        or min(rules.max_size, rules.max_edges) < UNBOUNDED
    )


@inlined
def search_word(
    sub: Subgraph, stack: Stack, depth: int, rules: Rules, out: Output, word: Word, original: Array
) -> None:
    """Finish the node at `depth`, or leave `word.open_levels` when the budget is spent."""
    with_excluded = out.tally[MIN_EDGES] == 0
    while True:  # under a bound on edges, the candidates alone rule out most nodes
        candidates, excluded = pack(sub, stack, depth, rules, word, with_excluded)
        if with_excluded:
            break
        if too_sparse(word, stack, depth, rules, out, candidates):
            return
        with_excluded = True
    bounded = any_bound_open(stack, depth, rules, out)
    rows, levels, cliques = word.rows, word.levels, word.found
    taken = found = nodes = 0
    top = -1
    out.tally[STEPS] += 16 * NODE_STEPS
    while True:
        nodes += 1
        forced = 0  # if not empty, every answer below holds one of these
        if bounded and popcount(candidates) > 2:
            part = assess_word(word, stack, depth, rules, out, taken, candidates)
            if part > ANY_PART:
                forced = candidates & word.part_bits[part]
                keep = supported(rows, forced, rules.lb[part] - word.have[part])
                excluded &= keep
                if candidates & ~keep:
                    candidates &= keep
                    continue
            size = stack.size[depth] + popcount(taken)
            wanted = (
                0
                if part == HOPELESS
                else least_additions(rules, out, word.have, stack.available, size)
            )
            if wanted > 1:
                beyond = left_uncoloured(rows, candidates, wanted - 1)
                if not beyond:
                    part = HOPELESS
                elif not forced or popcount(beyond) < popcount(forced):
                    forced = beyond
            if part == HOPELESS:
                candidates, excluded = 0, -1

        if popcount(candidates) <= 2:
            # One clique if the two fit together, else one each. No jumps: they would be guesses.
            second = without_lowest(candidates)
            first_row, second_row = rows[lowest(candidates)], rows[lowest(second)]
            apart = second & ~first_row
            cliques[natural(found)] = taken | candidates ^ apart
            found += excluded & first_row & (-1 if apart else second_row) == 0
            cliques[natural(found)] = taken | second
            found += (apart != 0) & (excluded & second_row == 0)
        else:
            absorbed, excluded, branches = pivot_step(rows, candidates, excluded)
            taken |= absorbed
            candidates ^= absorbed
            cliques[natural(found)] = taken
            found += candidates == 0
            if forced and not forced & absorbed and popcount(forced) < popcount(branches):
                branches = forced
            below = natural(top + 1)
            levels[below, M], levels[below, X] = candidates, excluded
            levels[below, BRANCHES], levels[below, TAKEN] = branches, taken
            top += branches != 0

        if top < 0 or found >= BATCH or nodes >= 4 * BATCH:
            report(word, found, stack, depth, rules, out, original, bounded)
            out.tally[STEPS] += nodes * NODE_STEPS
            out.tally[NODES] += nodes
            found = nodes = 0
            if top < 0 or spent(rules, out):
                word.open_levels[0] = top + 1
                return

        top = natural(top)
        branches = levels[top, BRANCHES]
        v = lowest(branches)
        chosen = 1 << v
        candidates = (levels[top, M] ^ chosen) & rows[v]
        excluded = levels[top, X] & rows[v]
        taken = levels[top, TAKEN] | chosen
        levels[top, M] ^= chosen
        levels[top, X] |= chosen
        levels[top, BRANCHES] ^= chosen
        top -= branches == chosen
