"""The bound by colouring: a clique holds at most one vertex of each colour class.

The stack's levels below the node are unused, and outnumber its candidates, so the classes go there.
"""

from kpcore.model.arrays import Array
from kpcore.search.engine.kernels.bits import (
    bit,
    count_bits,
    highest,
    lowest,
    natural,
    plain,
    popcount,
)
from kpcore.search.engine.kernels.jit import inlined
from kpcore.search.engine.kernels.structures import BRANCHES, STEPS, M, Output, Stack, Subgraph

MEMBERS, RULED_OUT = range(2)  # the bitsets of a borrowed level
PATIENCE = 3  # after so many vertices that cannot be refuted, the rest are not tried


@inlined
def leave_uncoloured(sub: Subgraph, stack: Stack, depth: int, colours: int) -> int:
    """Put in BRANCHES what greedy colouring leaves over. Returns how many that is."""
    left, open_to_colour = stack.sets[depth, BRANCHES], stack.spare[0]
    end = 0
    for w in range(len(left)):
        left[w] = stack.sets[depth, M, w]
        end = w + 1 if left[w] else end
    level = natural(depth)
    while level < depth + colours and end > 0:
        level += 1
        w = 0
        while plain(w) < len(left):
            w = natural(w)
            open_to_colour[w], stack.sets[level, MEMBERS, w] = left[w], 0
            w += 1
        for w in range(end - 1, -1, -1):
            word, members = open_to_colour[natural(w)], 0
            while word:
                v = highest(word)
                row = sub.rows[natural(64 * w + v)]
                members |= 1 << v
                word &= ~row[w]
                lower = 0
                while plain(lower) < w:
                    open_to_colour[natural(lower)] &= ~row[natural(lower)]
                    lower += 1
            left[w] ^= members
            stack.sets[level, MEMBERS, w] = members
        while end > 0 and not left[end - 1]:
            end -= 1
    return count_bits(left)


@inlined
def overlap(row: Array, bitset: Array) -> int:
    """The bits in both. Not vectorised: the rows of a hard graph are a few words long."""
    total = w = 0
    while plain(w) < len(bitset):
        total += popcount(row[natural(w)] & bitset[natural(w)])
        w += 1
    return total


@inlined
def first_shared(row: Array, bitset: Array) -> int:
    w = 0
    while not row[w] & bitset[w]:
        w += 1
    return natural(64 * w + lowest(row[w] & bitset[w]))


@inlined
def blame(stack: Stack, depth: int, emptied: int, forced: int) -> None:
    """Flag, in `stack.size`, the emptied class and those of the forced ones that emptied it."""
    involved, classes = stack.spare[0], stack.positions
    for w in range(len(involved)):
        involved[w] = stack.sets[emptied, MEMBERS, w]
    stack.size[emptied] = 1
    for i in range(forced - 1, -1, -1):
        if overlap(stack.sets[natural(depth + 1 + i), RULED_OUT], involved):
            level = natural(classes[i])
            stack.size[level] = 1
            w = 0
            while plain(w) < len(involved):
                involved[natural(w)] |= stack.sets[level, MEMBERS, natural(w)]
                w += 1


@inlined
def refute(sub: Subgraph, stack: Stack, depth: int, count: int, v: int) -> bool:
    """Whether no clique holds v and a vertex of each of the first `count` in `stack.positions`.

    A class with one vertex that fits forces that vertex, which rules out others in its turn.
    """
    allowed, classes = stack.spare[0], stack.positions
    for w in range(len(allowed)):
        allowed[w] = sub.rows[v, w]
    forced, before = 0, -1
    while forced > before:
        before = forced
        for i in range(natural(forced), count):
            level = natural(classes[i])
            fitting = overlap(stack.sets[level, MEMBERS], allowed)
            if fitting == 0:
                blame(stack, depth, level, forced)
                return True
            if fitting == 1:
                row = sub.rows[first_shared(stack.sets[level, MEMBERS], allowed)]
                w = 0
                while plain(w) < len(allowed):
                    w = natural(w)
                    stack.sets[natural(depth + 1 + forced), RULED_OUT, w] = allowed[w] & ~row[w]
                    allowed[w] &= row[w]
                    w += 1
                classes[i], classes[forced] = classes[forced], level
                forced += 1
    return False


@inlined
def tighten(sub: Subgraph, stack: Stack, depth: int, colours: int, out: Output) -> int:
    """Take from BRANCHES what cannot make a clique larger than `colours`. Returns what is left.

    A further class adds nothing to the bound if each of its vertices is refuted. The classes
    that this took are then used up.
    """
    left, trying, classes = stack.sets[depth, BRANCHES], stack.spare[2], stack.positions
    for i in range(colours):
        classes[i] = depth + colours - i  # the last are the smallest
        stack.size[depth + 1 + i] = 0
    count, failures = colours, 0
    while count and failures < PATIENCE:
        for w in range(len(left)):
            trying[w] = left[w]
        for w in range(len(left) - 1, -1, -1):
            while trying[w] and failures < PATIENCE:
                v = natural(64 * w + highest(trying[w]))
                trying[w] ^= bit(v)
                out.tally[STEPS] += count * len(left)
                if refute(sub, stack, depth, count, v):
                    left[w] ^= bit(v)
                    for lower in range(w + 1):
                        trying[lower] &= ~sub.rows[v, lower]
                else:
                    failures += 1
        before, count = count, 0
        for i in range(before):
            classes[count] = classes[i]
            count += stack.size[classes[i]] == 0
        if count == before:
            break
    return count_bits(left)
