"""Maximal cliques and the maxima: Bron and Kerbosch's search, branching on the front alone."""

from collections.abc import Iterator
from itertools import chain, combinations

from kpcore.model.graph import Graph
from kpcore.model.query import Bounds
from kpcore.model.values import UNBOUNDED
from kpcore.search.engine.plain.haul import Haul
from kpcore.search.engine.plain.rows import Rows, bits_of

# The front's bits in the clique, its candidates and its excluded; the bulk that fits the clique;
# and a guess at the node's share of the whole search.
Node = tuple[list[int], int, int, int, float]
NODES_AT_ONCE = 16


class Branching:
    def __init__(self, graph: Graph, rows: Rows, goal: str, bounds: Bounds, haul: Haul) -> None:
        """Edges are counted as in `graph`, while `rows` may come from its fused form."""
        self.rows, self.bounds, self.haul = rows, bounds, haul
        self.goal = "maximum" if goal == "edge-maximum" and not graph.parts else goal
        self.min_size, self.min_edges = bounds.min_size, bounds.min_edges  # the maxima raise these
        self.counts_edges = (
            self.goal == "edge-maximum" or bounds.min_edges > 0 or bounds.max_edges < UNBOUNDED
        )
        self.ordinary = not graph.parts
        self.joined = [
            pair for pair in combinations(range(len(graph.parts)), 2) if not graph.free[pair]
        ]

    def run(self) -> Iterator[float]:
        """Fill the haul, and yield the share done now and then."""
        front, haul = self.rows.front, self.haul
        root: Node = ([], front.everything, 0, self.rows.bulk.everything, 1.0)
        stack: list[Iterator[Node]] = [iter([root])]
        done = 0.0
        while stack and not haul.past_limit:
            node = next(stack[-1], None)
            if node is None:
                stack.pop()
                continue
            haul.nodes += 1
            if haul.nodes % NODES_AT_ONCE == 0:
                yield done
            children = self._children(*node)
            if first := next(children, None):
                stack.append(chain([first], children))
            else:
                done += node[-1]

    def _children(
        self, clique: list[int], candidates: int, excluded: int, bulk: int, share: float
    ) -> Iterator[Node]:
        rows = self.rows
        have = [0] * len(self.bounds.lb)
        for bit in clique:
            have[rows.front.part[bit]] += 1
        for part, mask in rows.bulk.masks.items():
            have[part] = (bulk & mask).bit_count()
        needed = self._needed_parts(have, candidates)
        if needed is None:
            return
        live = self._supported(candidates | excluded, candidates, bulk, needed, have)
        candidates, excluded = candidates & live, excluded & live
        if self.goal != "maximal" and self._needed_parts(have, candidates) is None:
            return

        # Only a vertex that fits the whole bulk extends this clique, or can be a pivot.
        covering = [bit for bit in bits_of(live) if rows.front_to_bulk(bit) & bulk == bulk]
        if not covering:
            self._report(clique, bulk, have)
        branches, forced = candidates, []
        for bit in covering:
            unfit = candidates & ~rows.front_to_front(bit)
            if candidates >> bit & 1:
                if not unfit:
                    forced.append(bit)
                unfit |= 1 << bit
            elif not unfit:
                return
            branches = min(branches, unfit, key=int.bit_count)
        if forced:
            for bit in forced:
                candidates ^= 1 << bit
                excluded &= rows.front_to_front(bit)
            yield clique + forced, candidates, excluded, bulk, share
            return
        for part in needed:
            if part in rows.front.masks and have[part] < self.bounds.lb[part]:
                branches = min(branches, candidates & rows.front.masks[part], key=int.bit_count)
        share /= branches.bit_count() or 1
        for bit in bits_of(branches):
            fits, itself = rows.front_to_front(bit), 1 << bit
            candidates ^= itself
            narrowed = bulk & rows.front_to_bulk(bit)
            yield [*clique, bit], candidates & fits, excluded & fits, narrowed, share
            excluded |= itself

    def _needed_parts(self, have: list[int], candidates: int) -> list[int] | None:
        """The parts that must reach their bound below a node. None if no answer lies there."""
        most = have.copy()
        for part, mask in self.rows.front.masks.items():
            most[part] += (candidates & mask).bit_count()
        possible = [part for part, least in enumerate(self.bounds.lb) if most[part] >= least]
        if (
            len(possible) < self.bounds.min_parts
            or sum(most) < self.min_size
            or (self.min_edges and self._edges(most) < self.min_edges)
        ):
            return None
        return possible if len(possible) == self.bounds.min_parts else []

    def _supported(
        self, live: int, candidates: int, bulk: int, needed: list[int], have: list[int]
    ) -> int:
        """Drop those that fit nothing in a needed part, where that is quicker than trying them."""
        rows = self.rows
        for part in sorted(needed, key=have.__getitem__):
            if part in rows.bulk.masks:
                choices, row = bulk & rows.bulk.masks[part], rows.bulk_to_front
            elif not have[part]:
                choices, row = candidates & rows.front.masks[part], rows.front_to_front
            else:
                continue
            if (have[part] or choices.bit_count()) < live.bit_count():
                support = 0
                for bit in bits_of(choices):
                    support |= row(bit)
                live &= support
        return live

    def _report(self, clique: list[int], bulk: int, have: list[int]) -> None:
        size, edges = sum(have), self._edges(have) if self.counts_edges else 0
        bounds, rows = self.bounds, self.rows
        if not (
            self.min_size <= size <= bounds.max_size
            and self.min_edges <= edges <= bounds.max_edges
            and sum(map(int.__ge__, have, bounds.lb)) >= bounds.min_parts
        ):
            return
        if self.goal == "maximum" and size > self.min_size:
            self.min_size = size
            self.haul.clear()
        elif self.goal == "edge-maximum" and edges > self.min_edges:
            self.min_edges = edges
            self.haul.clear()
        self.haul.add(
            [rows.front.vertex[bit] for bit in clique]
            + [rows.bulk.vertex[bit] for bit in bits_of(bulk)]
        )

    def _edges(self, counts: list[int]) -> int:
        if self.ordinary:
            return counts[0] * (counts[0] - 1) // 2
        return sum(counts[p] * counts[q] for p, q in self.joined)
