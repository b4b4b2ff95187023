"""The search for bicliques once a branch has at most 64 rows. Most are found here."""

from kpcore.model.arrays import Array
from kpcore.search.engine.kernels.bits import (
    at_least,
    count_in,
    lowest,
    natural,
    plain,
    popcount,
    without_lowest,
)
from kpcore.search.engine.kernels.bounds import SETTING_OUT, spent
from kpcore.search.engine.kernels.jit import inlined
from kpcore.search.engine.kernels.structures import (
    COUNT,
    NODES,
    STEPS,
    USED,
    Masks,
    Output,
    Rules,
    Table,
    Twins,
    Wanted,
)
from kpcore.search.engine.kernels.twins import NODE, PARENT, ROW, copy, least

START, FIRST, END, HELD = range(4)  # of a level: its words, its candidates, the clique's items
BEGUN, WIDTH = range(2)  # of a span of branches
LEVELS = 66  # each has fewer rows than the one above


@inlined
def reserve(rules: Rules, wanted: Wanted, out: Output, clique: Array, items: int, rows: int) -> int:
    """Count a biclique if it is an answer, and write its items. Returns where rows go, or -1."""
    size = items + rows
    if not (
        (items >= wanted.items)
        & (rows >= wanted.rows)
        & (wanted.min_size <= size <= wanted.max_size)
        & (wanted.min_edges <= items * rows <= wanted.max_edges)
    ):
        return -1
    out.by_size[natural(size)] += 1
    if not rules.store:
        return -1
    out.sizes[natural(out.tally[COUNT])] = size
    out.tally[COUNT] += 1
    out.tally[USED] += size
    return copy(clique, 0, items, out.members, out.tally[USED] - size)


@inlined
def load(
    table: Table, rows: Array, twins: Twins, span: tuple[int, int], size: int, masks: Masks
) -> int:
    """Make a word of each class in `order`. Returns the rows that stand for several."""
    excluded, kept = span
    masks.levels[0, START], masks.levels[0, FIRST] = 0, excluded
    masks.levels[0, END], masks.levels[0, HELD] = kept, size
    for i in range(kept):
        node, word = natural(twins.classes[natural(twins.order[i]), NODE]), 0
        while node:
            word |= 1 << (twins.trie[node, ROW] & 63)
            node = natural(twins.trie[node, PARENT])
        masks.words[i], masks.items[i] = word, i
    heavy = 0
    for j in range(len(rows)):
        first, end = table.bounds[natural(rows[j])], table.bounds[natural(rows[j] + 1)]
        masks.rows[j, 0], masks.rows[j, 1] = first, end
        heavy |= (end > first + 1) << j
    return heavy


@inlined
def weigh(masks: Masks, word: int, heavy: int) -> int:
    total, heavy = popcount(word), heavy & word
    while heavy:
        total += masks.rows[lowest(heavy), 1] - masks.rows[lowest(heavy), 0] - 1
        heavy = without_lowest(heavy)
    return total


@inlined
def add_twins(twins: Twins, item: int, rules: Rules, clique: Array, held: int) -> int:
    """Returns the clique's new size."""
    first, end = twins.bounds[natural(item)], twins.bounds[natural(item + 1)]
    if rules.store:
        copy(twins.members, first, end, clique, held)
    return int(held + end - first)


@inlined
def report_stars(
    table: Table,
    twins: Twins,
    masks: Masks,
    rules: Rules,
    wanted: Wanted,
    out: Output,
    clique: Array,
) -> None:
    """Report the cliques that have a single row. The search then drops most words at once."""
    words, first, end = masks.words, masks.levels[0, FIRST], masks.levels[0, END]
    rest = 0
    for i in range(natural(first), end):
        rest |= words[i]
    for i in range(first):
        rest &= ~words[i]
    while rest:
        j, common, held = lowest(rest), -1, masks.levels[0, HELD]
        for i in range(natural(first), end):
            if words[i] >> j & 1:
                common &= words[i]
                held = add_twins(twins, i, rules, clique, held)
        start, stop = masks.rows[j, 0], masks.rows[j, 1]
        at = reserve(rules, wanted, out, clique, held, stop - start) if common == 1 << j else -1
        copy(table.members, start, stop if at >= 0 else 0, out.members, at)
        rest = without_lowest(rest)


@inlined
def is_covered(words: Array, first: int, end: int, word: int) -> bool:
    """Whether an excluded item has all these rows. The last are the likeliest."""
    while plain(end) > first:
        end -= 1
        if words[natural(end)] & word == word:
            return True
    return False


@inlined
def narrow_down(
    masks: Masks, first: int, end: int, word: int, fewest: int, below: int, joining: Array
) -> tuple[int, int]:
    """Cut candidates down to a word. Returns how many go to `below`, and how many to `joining`."""
    words, items, left, joined = masks.words, masks.items, 0, 0
    for i in range(natural(first), end):
        both, item = words[i] & word, items[i]
        words[natural(below + left)], items[natural(below + left)] = both, item
        joining[natural(joined)] = item
        joined += both == word
        left += (both != word) & (popcount(both) >= fewest)
    return left, joined


@inlined
def usable_rows(masks: Masks, twins: Twins, first: int, end: int, need: int) -> tuple[int, int]:
    """The rows with `need` of these candidates (past four, with four), and the items in all."""
    counts, total = (0, 0, 0, 0), 0
    for i in range(natural(first), end):
        item = natural(masks.items[i])
        twins_of = twins.bounds[item + 1] - twins.bounds[item]
        for _ in range(min(twins_of, need, 4)):
            counts = count_in(counts, masks.words[i])
        total += twins_of
    return at_least(counts, need), total


@inlined
def search_masks(
    table: Table,
    twins: Twins,
    masks: Masks,
    heavy: int,
    rules: Rules,
    wanted: Wanted,
    out: Output,
    clique: Array,
    spans: Array,
    given: int,
) -> int:
    """Search below level 0. The first `given` spans are the task's. Returns the open levels."""
    words, levels, joining = masks.words, masks.levels, twins.kind
    spare_rows = weigh(masks, heavy, heavy) - popcount(heavy)
    depth = 0
    while depth >= 0:
        depth = natural(depth)
        begun = spans[depth, BEGUN]
        if begun == spans[depth, WIDTH]:
            depth -= 1
            continue
        if given <= 0 and spent(rules, out):
            break
        out.tally[STEPS] *= SETTING_OUT if given == 1 else 1
        spans[depth, BEGUN] = begun + 1
        retracing, given = given > 1, given - 1
        start, at, end = levels[depth, START], levels[depth, FIRST] + begun, levels[depth, END]
        word = words[natural(at)]
        out.tally[STEPS] += 8 + (at - start) // 2
        if not without_lowest(word) or is_covered(words, start, at, word):
            words[natural(at)] = 0  # what covers it will do in its place
            continue
        rows = weigh(masks, word, heavy)
        if rows < wanted.rows:
            continue
        below = end + at - start
        fewest = max(wanted.rows - spare_rows, 2)
        left, joined = narrow_down(masks, at, end, word, fewest, below, joining)
        held = levels[depth, HELD]
        for i in range(joined):
            held = add_twins(twins, joining[i], rules, clique, held)
        out.tally[STEPS] += end - at
        out.tally[NODES] += 1
        rest, cursor = word, -1 if retracing else reserve(rules, wanted, out, clique, held, rows)
        while rest and cursor >= 0:
            j, rest = lowest(rest), without_lowest(rest)
            cursor = copy(table.members, masks.rows[j, 0], masks.rows[j, 1], out.members, cursor)
        if not left:
            continue
        need = least(wanted, wanted.items, rows - 1) - held
        if need > 1:
            word, reach = usable_rows(masks, twins, below, below + left, need)
            fewest = max(least(wanted, wanted.rows, held + reach) - spare_rows, 2)
            if reach < need or popcount(word) < fewest:
                continue
            for i in range(natural(below), below + left):
                words[i] &= word
                words[i] = words[i] if popcount(words[i]) >= fewest else 0
        start_below = below
        for i in range(at - 1, start - 1, -1):
            words[natural(start_below - 1)] = both = words[natural(i)] & word
            start_below -= popcount(both) >= fewest
        depth += 1
        levels[depth, START], levels[depth, FIRST] = start_below, below
        levels[depth, END], levels[depth, HELD] = below + left, held
        if not retracing:
            spans[depth, BEGUN], spans[depth, WIDTH] = 0, left
    return depth + 1
