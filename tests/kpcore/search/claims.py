"""What each sentence of a trace claims, checked by brute force.

A claim takes the run, and the values that its sentence prints. Sets are bitsets.
"""

from itertools import combinations

import networkx as nx

from kpcore.search.tracing.bitgraph import bits, members
from tests import oracle

size = int.bit_count


def within(small, large):
    return not small & ~large


class Run:
    """The graph as the definitions see it, and what the trace has shown so far."""

    def __init__(self, graph, goal, options, limit):
        self.graph, self.goal, self.options, self.limit = graph, goal, options, limit
        network = nx.relabel_nodes(oracle.compatibility(graph), graph.vertex)
        self.V = bits(network)
        self.fits = {v: bits(network[v]) for v in network}
        self.parts = [
            bits(v for v in network if graph.part_of[v] == p) for p in range(len(graph.parts))
        ]
        self.N = {
            v: row & ~self.parts[graph.part_of[v]] if self.parts else row
            for v, row in self.fits.items()
        }
        self.edges = [bits(edge) for edge in zip(*graph.edges, strict=True)]
        self.maximal = [bits(clique) for clique in nx.find_cliques(network)] or [0]
        self.cliques = [0, *map(bits, nx.enumerate_all_cliques(network))]
        self.answers = self.expected(goal)
        self.admitted = self.expected("one-per-part" if goal == "one-per-part" else "maximal")
        self.listed, self.ties, self.closed = [], [], []
        self.record = self.elements = 0

    def expected(self, goal):
        right = oracle.expected(self.graph, goal, **self.options)
        return [bits(map(self.graph.vertex, clique)) for clique in right]

    def omega(self, vertices):
        return max(size(clique & vertices) for clique in self.maximal)

    def common(self, vertices, rows=None):
        rows = rows or self.fits
        return bits(v for v in members(self.V) if within(vertices, rows[v]))

    def score(self, clique):
        if self.goal == "edge-maximum" and self.parts:
            return sum(within(edge, clique) for edge in self.edges)
        return size(clique)

    def below(self, f, among=None):
        among = self.cliques if among is None else among
        return [c for c in among if within(f.C, c) and within(c, f.C | f.M)]

    def lacking(self, clique):
        return [p for p, part in enumerate(self.parts) if not part & clique]

    def scarcest(self, clique, rows=None):
        pool = self.common(clique, rows)
        return min(self.lacking(clique), key=lambda p: size(pool & self.parts[p]))

    def coloured(self, f, vertices):
        proper = not any(self.fits[v] & alike for alike in f.colouring for v in members(alike))
        return proper and sum(f.colouring) == vertices and len(f.colouring) == f.used

    def speaks_against(self, u, v, part):
        return bool(self.N[u] >> v & 1) != bool(self.N[u] & self.N[v] & self.parts[part])

    def holds_elements(self, part):
        rest = combinations(members(self.V & ~self.parts[part]), 2)
        part_of = self.graph.part_of
        return not any(self.speaks_against(u, v, part) for u, v in rest if part_of[u] != part_of[v])

    def follow(self, label, f):
        if label == "narrow":
            self.V = f.M
        elif label == "fuse":
            self.elements = f.C
        elif label == "flush":
            self.listed, self.ties = [], []
        elif label in ("exclude", "used"):
            self.closed.append(f.held)
        elif label == "greedy":
            self.record = size(f.focus)
        if label in ("report", "surplus"):
            self.ties.append(f.C)
            self.listed += [f.C] * (label == "report")
        if label in ("report", "surplus", "filter", "better"):
            self.record = max(self.record, size(f.C))


def pivot(r, f):
    scores = {u: size(r.fits[u] & f.M) for u in members(f.M | f.X)}
    return (
        f.scores == scores
        and f.v == max(scores, key=scores.get)
        and f.saved == f.M & r.fits[f.v] == f.M & ~f.B
        and all(c & f.B for c in r.below(f, r.maximal))
    )


def dealt_with(r, f):
    owed = [answer for answer in r.answers if within(f.held, answer)]
    return r.limit or set(owed) <= set(r.listed)


def extended_by_excluded(r, f):
    return f.X >> f.v & 1 and within(f.C | f.M, r.fits[f.v]) and not r.below(f, r.maximal)


def ceiling(r, f):
    most = int(f.most.split()[0])
    return (
        r.coloured(f, f.M)
        and max(map(r.score, r.below(f))) <= most
        and f.best == r.score(r.listed[0])
    )


def tied(r, f):
    shared = bits(v for v in members(r.V) if all(tie >> v & 1 for tie in r.ties))
    full = len(r.listed) == r.limit
    return ceiling(r, f) and int(f.most.split()[0]) == f.best and full and within(shared, f.C)


def part_out_of_reach(r, f):
    if hasattr(f, "lb"):
        return f.reach == (f.C | f.M) & r.parts[f.part] and size(f.reach) < f.lb
    counted = not hasattr(f, "P") or (reachable_parts(r, f) and size(f.C) + f.P < f.k)
    return counted and f.C and not r.parts[f.part] & (f.C | r.common(f.C, r.N))


def reachable_parts(r, f):
    return sum(bool(r.common(f.C, r.N) & r.parts[p]) for p in r.lacking(f.C)) == f.P


def smallest(r, f):
    return (
        f.part == min(r.lacking(f.C), key=lambda p: size(f.M & r.parts[p]))
        and f.M & r.parts[f.part] == f.B
        and all(answer & f.B for answer in r.below(f, r.answers))
    )


def neighbourhood_coloured(r, f):
    return r.coloured(f, f.M0 & r.N[f.v] | 1 << f.v)


def loses_no_clique(r, f):
    return not any(
        c & f.dropped for c in r.cliques if within(c, f.M | f.dropped) and size(c) >= f.k
    )


def tighten(r, f):
    large = [c for c in r.cliques if within(f.C0, c) and within(c, f.C0 | f.M0) and size(c) >= f.k]
    return not any(c & f.dropped for c in large) and all(
        within(f.M | f.forced, r.N[v] | 1 << v) for v in members(f.forced)
    )


def close(r, f):
    whole = bits(v for v in members(r.V & ~r.elements) if within(f.L, r.N[v]))
    return (
        f.L | whole == f.C
        and f.full == f.M0 & whole
        and bits(v for v in members(f.M0 & ~whole) if r.N[v] & f.L) == f.M
    )


def is_maximum(r, clique):
    return clique in r.cliques and size(clique) == r.omega(r.V)


def maxima(r):
    return [c for c in r.maximal if within(c, r.V) and size(c) == r.omega(r.V)]


CLAIMS = {
    "start": lambda r, f: f.M == r.V and not f.C,
    "narrow": lambda r, f: bits(v for v in members(r.V) if f.focus | 1 << v in r.cliques) == f.M,
    "nothing": lambda r, _: not r.V and not r.answers,
    "report": lambda r, f: f.C in r.admitted and not any(within(c, f.C) for c in r.closed),
    "filter": lambda r, f: f.C not in r.admitted and (f.C in r.maximal or r.goal == "one-per-part"),
    "worse": lambda r, f: r.score(f.C) == f.score < f.best == r.score(r.listed[0]),
    "flush": lambda r, f: r.score(f.C) == f.score > f.best == max(map(r.score, r.listed)),
    "surplus": lambda r, f: len(r.listed) == r.limit and f.C in r.admitted,
    # Backtracking
    "pivot": pivot,
    "no-saving": lambda r, f: pivot(r, f) and not any(f.scores.values()),
    "dominated": lambda r, f: f.M and extended_by_excluded(r, f),
    "extensible": lambda r, f: not f.M and extended_by_excluded(r, f),
    "descend": lambda r, f: (
        f.M0 & r.fits[f.v] == f.M and f.dropped == (f.M0 | f.X0) & ~r.fits[f.v] & ~(1 << f.v)
    ),
    "exclude": lambda r, f: f.held == f.C | 1 << f.v and dealt_with(r, f),
    "capped": lambda r, f: ceiling(r, f) and int(f.most.split()[0]) < f.best,
    "tied": tied,
    "misses": lambda r, f: f.C in r.maximal and f.part in r.lacking(f.C),
    "few-parts": lambda r, f: (
        f.C in r.maximal
        and len(r.parts) - len(r.lacking(f.C)) == f.reached < f.least == r.options["min_parts"]
    ),
    "prune": part_out_of_reach,
    "used-up": lambda r, f: (
        f.part in r.lacking(f.C) and within(r.common(f.C) & r.parts[f.part], f.X)
    ),
    "empty-part": lambda r, f: not r.parts[f.part] and not r.answers,
    "spread": lambda r, f: (
        not r.lacking(f.C | f.M) and f.M & sum(r.parts[p] for p in r.lacking(f.C)) == f.B
    ),
    "smallest": smallest,
    # One per part
    "choose": lambda r, f: (
        f.part == r.scarcest(f.C, r.N) and f.focus == r.common(f.C, r.N) & r.parts[f.part]
    ),
    "scan": lambda r, f: (
        f.v == min(members(f.M0 & r.parts[f.part])) == r.graph.starts[f.part] + f.base + f.i
    ),
    "and": lambda r, f: r.common(f.C, r.N) == f.M,
    "add": lambda r, f: r.common(f.C, r.N) == f.M and f.dropped == f.before & ~r.N[f.v],
    "last": lambda r, f: not r.lacking(f.C) and f.C in r.cliques,
    "promising": lambda r, f: reachable_parts(r, f) and size(f.C) + f.P == len(r.parts),
    "restore": lambda r, f: (
        f.back == r.common(f.C, r.N) & ~r.N[f.v] & ~r.parts[r.graph.part_of[f.v]]
    ),
    "up": lambda r, f: not f.M & r.parts[f.part],
    # MMCE-SI
    "ignored": lambda r, _: r.graph.ignored,
    "adjacent": lambda r, f: r.speaks_against(f.u, f.w, f.part) and r.N[f.u] >> f.w & 1,
    "apart": lambda r, f: r.speaks_against(f.u, f.w, f.part) and not r.N[f.u] >> f.w & 1,
    "yes": lambda r, f: r.holds_elements(f.part),
    "no": lambda r, _: not any(map(r.holds_elements, range(len(r.parts)))),
    "fuse": lambda r, f: all(
        r.fits[u] >> v & 1 for u, v in combinations(members(f.M), 2) if r.N[u] & r.N[v] & f.C
    ),
    "take": lambda r, f: f.new_L == r.common(f.C & ~r.elements, r.N) & r.elements,
    "empty": lambda r, f: not f.C & r.elements,
    "seen": lambda r, f: f.X >> f.v & 1 and within(f.L, r.N[f.v]),
    "close": close,
    "used": dealt_with,
    # Eblen
    "greedy": lambda r, f: f.focus in r.cliques,
    "degree": lambda r, f: (
        loses_no_clique(r, f) and all(size(r.N[v] & f.M) >= f.least for v in members(f.M))
    ),
    "enough-colours": lambda r, f: neighbourhood_coloured(r, f) and f.used >= f.k,
    "few-colours": lambda r, f: neighbourhood_coloured(r, f) and loses_no_clique(r, f),
    "colour": loses_no_clique,
    "recolour": loses_no_clique,
    "finder": lambda r, f: f.k == r.record,
    "tighten": tighten,
    "cannot-beat": lambda r, f: size(f.C | f.M) < f.k == r.record + 1,
    "cannot-tie": lambda r, f: size(f.C | f.M) < f.k == r.record,
    "fewest": lambda r, f: (
        f.v == min(members(f.M), key=lambda v: size(r.N[v] & f.M)) and f.near == r.N[f.v] & f.M
    ),
    "in": lambda r, f: f.M0 & r.N[f.v] == f.M,
    "out": lambda _, f: f.M0 & ~(1 << f.w) == f.M,
    "better": lambda r, f: f.C in r.cliques and size(f.C) > r.record,
    "size": lambda r, f: f.k == r.omega(r.V),
    "list": lambda r, f: f.k <= r.omega(f.M) and all(within(c, f.M) for c in maxima(r)),
    "too-few": lambda r, f: size(f.C | f.M) < f.k == r.omega(r.V),
    "first": lambda r, f: is_maximum(r, f.focus),
    "another": lambda r, f: is_maximum(r, f.focus),
    "cover": lambda r, f: (
        all(c & f.focus for c in maxima(r))
        and f.dropped == bits(v for v in members(r.V & ~f.focus) if not r.N[v] & f.focus)
    ),
    "essential": lambda r, f: r.omega(r.V) == f.k > f.without == r.omega(r.V & ~(1 << f.v)),
    "spare": lambda r, f: r.omega(r.V & ~(1 << f.v)) == f.k,
}
