"""The kernel that runs a task of the search for maximal bicliques."""

from kpcore.model.arrays import Array
from kpcore.search.engine.kernels.bits import natural
from kpcore.search.engine.kernels.bounds import SETTING_OUT, spent
from kpcore.search.engine.kernels.jit import inlined, kernel
from kpcore.search.engine.kernels.masks import (
    BEGUN,
    WIDTH,
    load,
    report_stars,
    reserve,
    search_masks,
)
from kpcore.search.engine.kernels.structures import (
    NODES,
    STEPS,
    Masks,
    Output,
    Rules,
    Table,
    Twins,
    Wanted,
)
from kpcore.search.engine.kernels.tables import table_below
from kpcore.search.engine.kernels.twins import (
    BARRED,
    NEXT,
    across,
    arrange,
    classify,
    copy,
    descend,
    least,
    list_members,
    weight,
)


@inlined
def take_branch(
    table: Table,
    item: int,
    twins: Twins,
    rules: Rules,
    wanted: Wanted,
    out: Output,
    clique: Array,
    reports: bool,
) -> tuple[int, int, int, int]:
    """Add an item, and all that are in each of its rows, to the clique, and report that.

    Returns the end of the excluded and of the candidates in `twins.order`; the clique's items; and
    how many more an answer below needs. There are no candidates if there is no such answer.
    """
    rows, total = across(table, item), 0
    for row in rows:
        total += weight(table, row)
    out.tally[STEPS] += 32
    if total < wanted.rows:
        return 0, 0, 0, 0
    met = descend(table, rows, twins, out)
    own = twins.place[item]
    count = classify(table, item, met, twins)
    if twins.classes[natural(~twins.trie[own, NEXT]), BARRED]:
        return 0, 0, 0, 0
    excluded, kept = arrange(twins, count, len(rows), max(wanted.rows - total + len(rows), 1))
    kept -= 1
    reach, end = twins.bounds[kept], twins.bounds[kept + 1]
    size = table.size + end - reach
    if rules.store:
        list_members(table, met, twins)
        copy(twins.members, reach, end, clique, table.size)
    out.tally[NODES] += 1
    at = reserve(rules, wanted, out, clique, size, total) if reports else -1
    for row in rows[: len(rows) if at >= 0 else 0]:
        at = copy(table.members, table.bounds[row], table.bounds[row + 1], out.members, at)
    need = max(least(wanted, wanted.items, max(total - 1, 1)) - size, 1)
    fits = need <= reach and size + need + wanted.rows <= wanted.max_size
    return excluded, kept if fits else excluded, size, need


@kernel
def run_bicliques(
    root: Table,
    repeated: Array,
    twins: Twins,
    masks: Masks,
    rules: Rules,
    wanted: Wanted,
    out: Output,
    clique: Array,
    spans: Array,
    given: int,
) -> int:
    """Search until done or out of budget. Returns how many of `spans` are left open.

    spans: int64[depth, 2], the branches begun and in all at each level. The first `given` are the
    task: all but the last hold just the branch that leads to it.

    A table's last item, which has no candidates, goes first. So a deep path of large tables can
    come only after very many cliques, and memory follows the edges.
    """
    tables, table, depth = [root], root, 0
    while True:
        begun = spans[depth, BEGUN]
        if begun == spans[depth, WIDTH]:
            if not depth:
                return 0
            tables.pop()
            table, depth = tables[-1], depth - 1
            continue
        if given <= 0 and spent(rules, out):
            return depth + 1
        out.tally[STEPS] *= SETTING_OUT if given == 1 else 1
        spans[depth, BEGUN] = begun + 1
        retracing, given, item = given > 1, given - 1, table.last - begun
        if depth == 0 and repeated[item]:
            continue
        excluded, kept, size, need = take_branch(
            table, item, twins, rules, wanted, out, clique, not retracing
        )
        if excluded == kept:
            continue
        if not retracing:
            spans[depth + 1, BEGUN], spans[depth + 1, WIDTH] = 0, kept - excluded
        rows = table.ends[table.first[item] : table.first[item + 1]]
        if len(rows) > 64 or kept > rules.dense_limit:
            table = table_below(table, rows, twins, (excluded, kept), need, size, out)
            tables.append(table)
            depth += 1
        else:
            heavy = load(table, rows, twins, (excluded, kept), size, masks)
            if not retracing:
                report_stars(table, twins, masks, rules, wanted, out, clique)
            below = spans[depth + 1 :]
            open_levels = search_masks(
                table, twins, masks, heavy, rules, wanted, out, clique, below, given
            )
            if open_levels:
                return depth + 1 + open_levels
            given = 0
