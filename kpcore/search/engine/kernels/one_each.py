"""The search for one vertex in each part: BitCLQ's, on the same bit matrix as the other goals.

Nothing need be maximal, so there is no excluded set and no pivot.
"""

from kpcore.model.arrays import Array
from kpcore.model.values import UNBOUNDED
from kpcore.search.engine.kernels.bits import (
    list_bits,
    lowest,
    natural,
    plain,
    popcount,
    without_lowest,
)
from kpcore.search.engine.kernels.bounds import begin_clique, spent
from kpcore.search.engine.kernels.jit import inlined
from kpcore.search.engine.kernels.structures import (
    BRANCHES,
    NODES,
    STEPS,
    M,
    Output,
    Rules,
    Stack,
    Subgraph,
    X,
)


@inlined
def narrow_down(
    above: Array, row: Array, below: Array, first_word: Array, parts: Array, first: int, end: int
) -> tuple[int, int]:
    """below = above AND row, in parts[first:end]. Returns the least count, and where it is."""
    best = UNBOUNDED  # the count, then the index, so that one minimum finds both
    i = first
    while plain(i) < end:
        part = natural(parts[natural(i)])
        at, stop, count = first_word[part], first_word[part + 1], 0
        while plain(at) < stop:
            at = natural(at)
            word = above[at] & row[at]
            below[at] = word
            count += popcount(word)
            at += 1
        best = min(best, count << 16 | i)
        i += 1
    return best >> 16, best & 0xFFFF


@inlined
def complete(
    sub: Subgraph, stack: Stack, depth: int, part: int, count: int, out: Output, original: Array
) -> None:
    """Each of the `count` candidates in the last part completes a clique."""
    k = len(stack.available)
    out.by_size[k] += count
    list_bits(stack.sets[depth, M], sub.first_word[part], sub.first_word[part + 1], stack.positions)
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
        child, todo, before = natural(depth + 1), sets[depth, BRANCHES, w], nodes
        above, below = sets[depth, M], sets[child, M]
        position = count = scarcest = completed = 0
        # Most branches die at once, or only need counting: stay here until one needs more.
        while todo:
            position = natural(64 * w + lowest(todo))
            todo = without_lowest(todo)
            count, scarcest = narrow_down(
                above, sub.rows[position], below, first_word, parts, child, open_parts
            )
            nodes += 1
            if child + 1 == open_parts and not rules.store:
                completed, count = completed + count, 0
            elif count:
                break
        sets[depth, BRANCHES, w] = todo
        stack.clique[natural(known + depth)] = sub.vertex[position]
        out.by_size[len(parts)] += completed
        out.tally[STEPS] += (nodes - before) * (4 + open_parts - depth)
        if child == open_parts:
            out.by_size[known + child] += 1
            if rules.store:
                begin_clique(out, original, stack.clique, known + child, known + child)
        elif count and child + 1 == open_parts:
            complete(sub, stack, child, parts[child], count, out, original)
        elif count:
            part = natural(parts[natural(scarcest)])
            parts[natural(scarcest)], parts[child] = parts[child], part
            at = natural(first_word[part])
            while plain(at) < first_word[part + 1]:
                sets[child, BRANCHES, at] = below[at]
                at += 1
            depth = child
        elif w + 1 == end:
            depth -= 1
        if spent(rules, out):
            break
    out.tally[NODES] += nodes
    tidy(sub, stack, depth, parts)
    return depth
