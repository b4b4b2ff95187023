"""The search for one vertex in each part: BitCLQ's, on the same bit matrix as the other goals.

Nothing need be maximal, so there is no excluded set and no pivot.
"""

from kpcore.arrays import Array
from kpcore.engine.bits import list_bits, lowest, natural, popcount
from kpcore.engine.bounds import begin_clique, spent
from kpcore.engine.jit import inlined
from kpcore.engine.model import BRANCHES, NODES, STEPS, M, Output, Rules, Stack, Subgraph, X
from kpcore.query import UNBOUNDED


@inlined
def complete(
    sub: Subgraph,
    stack: Stack,
    depth: int,
    part: int,
    count: int,
    rules: Rules,
    out: Output,
    original: Array,
) -> None:
    """Each of the `count` candidates in the last part completes a clique."""
    k = len(rules.lb)
    out.by_size[k] += count
    if rules.store:
        list_bits(
            stack.sets[depth, M], sub.first_word[part], sub.first_word[part + 1], stack.positions
        )
        for i in range(count):
            at = begin_clique(out, original, stack.clique, k - 1, k)
            out.members[at] = original[sub.vertex[stack.positions[i]]]


@inlined
def tidy(sub: Subgraph, stack: Stack, deepest: int, parts: Array) -> None:
    """Clear the words that the search never wrote, so that open levels can become tasks."""
    for depth in range(deepest + 1):
        stack.size[depth] = stack.size[0] + depth
        for w in range(len(sub.word_part)):
            stack.sets[depth, X, w] = 0
            branching = sub.word_part[w] == parts[depth]
            if branching:
                stack.sets[depth, M, w] = stack.sets[depth, BRANCHES, w]
            else:
                stack.sets[depth, BRANCHES, w] = 0
            for earlier in range(depth):
                if sub.word_part[w] == parts[earlier]:
                    stack.sets[depth, M, w] = 0


@inlined
def search_one_each(sub: Subgraph, stack: Stack, rules: Rules, out: Output, original: Array) -> int:
    """Search below level 0. Returns the deepest level left open, or -1 when all is done."""
    sets, first_word, known = stack.sets, sub.first_word, stack.size[0]
    # parts[d] is branched on at depth d, and the parts after it are still open there.
    parts, open_parts, depth = stack.available, 0, 0
    for p in range(len(parts)):
        if not stack.have[0, p]:
            depth = -1 if first_word[p] == first_word[p + 1] else depth
            parts[open_parts] = p
            for w in range(first_word[p], first_word[p + 1]):
                if sets[0, BRANCHES, w]:
                    parts[0], parts[open_parts] = p, parts[0]
                    break
            open_parts += 1

    nodes = 0
    while depth >= 0:
        depth = natural(depth)
        part = natural(parts[depth])
        w, end = natural(first_word[part]), first_word[part + 1]
        while w < end and not sets[depth, BRANCHES, w]:
            w += 1
        if w == end:
            depth -= 1
            continue
        v = lowest(sets[depth, BRANCHES, w])
        sets[depth, BRANCHES, w] ^= 1 << v
        position, child = natural(64 * w + v), natural(depth + 1)
        row, above, below = sub.rows[position], sets[depth, M], sets[child, M]
        stack.clique[natural(known + depth)] = sub.vertex[position]

        best = UNBOUNDED  # the count, then the index, so that one minimum finds both
        for i in range(child, open_parts):
            part = natural(parts[i])
            at, stop = natural(first_word[part]), first_word[part + 1]
            below[at] = above[at] & row[at]  # most parts have just this word
            count = popcount(below[at])
            for more in range(natural(at + 1), stop):
                below[more] = above[more] & row[more]
                count += popcount(below[more])
            best = min(best, count << 16 | i)
        count, scarcest = best >> 16, best & 0xFFFF
        nodes += 1
        if child == open_parts:
            out.by_size[known + child] += 1
            if rules.store:
                begin_clique(out, original, stack.clique, known + child, known + child)
        elif child + 1 == open_parts:
            complete(sub, stack, child, parts[child], count, rules, out, original)
        elif count:
            parts[child], parts[scarcest] = parts[scarcest], parts[child]
            part = natural(parts[child])
            at = natural(first_word[part])
            sets[child, BRANCHES, at] = below[at]
            for more in range(natural(at + 1), first_word[part + 1]):
                sets[child, BRANCHES, more] = below[more]
            depth = child
        out.tally[STEPS] += 4 + open_parts - depth
        if spent(rules, out):
            break
    out.tally[NODES] += nodes
    tidy(sub, stack, depth, parts)
    return depth
