"""From a node of the wide search to a single word."""

from kpcore.model.arrays import Array
from kpcore.search.engine.kernels.bits import (
    extract,
    extract_is_fast,
    low_bits,
    lowest,
    natural,
    popcount,
    without_lowest,
)
from kpcore.search.engine.kernels.jit import inlined
from kpcore.search.engine.kernels.structures import M, Rules, Stack, Subgraph, Word, X


@inlined
def extract_rows(
    sub: Subgraph, positions: Array, word: Word, first: int, end: int, w: int, mask: int, shift: int
) -> None:
    """`extract` on word w of several rows, four at a time. They share the walk along the mask."""
    for i in range(natural(first), end, 4):
        second, third, last = (
            natural(min(i + 1, end - 1)),
            natural(min(i + 2, end - 1)),
            natural(min(i + 3, end - 1)),
        )
        a, b = sub.rows[natural(positions[i]), w], sub.rows[natural(positions[second]), w]
        c, d = sub.rows[natural(positions[third]), w], sub.rows[natural(positions[last]), w]
        rest, moved, from_a, from_b, from_c, from_d = mask, 0, 0, 0, 0, 0
        while rest:
            down, kept = (lowest(rest) - moved) & 63, 1 << (moved & 63)
            from_a |= a >> down & kept
            from_b |= b >> down & kept
            from_c |= c >> down & kept
            from_d |= d >> down & kept
            rest, moved = without_lowest(rest), moved + 1
        word.rows[i] |= from_a << shift
        word.rows[second] |= from_b << shift
        word.rows[third] |= from_c << shift
        word.rows[last] |= from_d << shift


@inlined
def pack(
    sub: Subgraph, stack: Stack, depth: int, rules: Rules, word: Word, with_excluded: bool
) -> tuple[int, int]:
    """Renumber a node's live vertices into one word. Returns its M and X."""
    candidates, excluded, positions = stack.sets[depth, M], stack.sets[depth, X], stack.positions
    # The words that hold a live vertex: which, their live bits, and where those go.
    words, masks, shifts = stack.spare[0], stack.spare[1], stack.spare[2]
    used = count = packed = 0
    for p in range(len(word.part_bits)):
        start = count
        for w in range(natural(sub.first_word[p]), sub.first_word[p + 1]):
            mask = candidates[w] | (excluded[w] if with_excluded else 0)
            used = natural(used)
            words[used], masks[used], shifts[used] = w, mask, count
            packed |= extract(candidates[w], mask) << (count & 63)
            used += mask != 0
            count += popcount(mask)
        word.part_bits[p] = low_bits(count) & ~low_bits(start)
        word.have[p] = used
    for j in range(used):
        # Four at a time, past the end too: a loop that ends with the bits is always misguessed.
        at, mask = natural(shifts[j]), masks[j]
        while mask:
            for step in range(4):
                positions[at + step] = 64 * words[j] + lowest(mask)
                mask = without_lowest(mask)
            at = natural(at + 4)

    for i in range(count):
        word.rows[i], word.vertex[i] = 0, sub.vertex[natural(positions[i])]
    first_word = 0
    for p in range(len(word.part_bits)):
        # A part's vertices all fit each other, so their own words need no reading.
        own = word.part_bits[p] if rules.free[p, p] else 0
        skip_from = min(lowest(own), count)
        skip_to = natural(skip_from + popcount(own))
        for i in range(natural(skip_from), skip_to):
            word.rows[i] |= own
        for j in range(natural(first_word), word.have[p]):
            w, mask, shift = natural(words[j]), masks[j], shifts[j]
            if not extract_is_fast():
                for first, end in ((0, skip_from), (skip_to, count)):
                    extract_rows(sub, positions, word, first, end, w, mask, shift)
                continue
            for i in range(count - popcount(own)):
                at = natural(i if i < skip_from else i + skip_to - skip_from)
                word.rows[at] |= extract(sub.rows[natural(positions[at]), w], mask) << shift
        first_word = word.have[p]
    return packed, low_bits(count) & ~packed
