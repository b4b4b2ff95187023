"""BitCLQ. Mirghorbani and Krokhmal (2013), Algorithm 1.

FindClique with a bitset Z for each level. Going down is one AND with a row of the adjacency
matrix M; coming back costs nothing, since the level above is still there.
"""

from kpcore.search.declaration import PARTITE, Algorithm
from kpcore.search.textbook.findclique import INTERSECTION, ONE_PER_PART_LEGEND, ONE_PER_PART_STEPS
from kpcore.search.textbook.reporting import BOUNDS_ADDED, report_pseudocode
from kpcore.search.tracing.bitgraph import BitGraph, bit, size
from kpcore.search.tracing.events import Kind, Step
from kpcore.search.tracing.observer import Observer

# Words of 8 bits fit on a slide. Each 3-bit window of this De Bruijn sequence is different.
DE_BRUIJN = 0b00010111
POSITION = {(DE_BRUIJN << i & 0xFF) >> 5: i for i in range(8)}


def first_bit(bitset: int) -> tuple[int, dict[str, int]]:
    """The position of the first 1, and the working."""
    base = 0
    while not (x := bitset >> base & 0xFF):
        base += 8
    product = (x & -x) * DE_BRUIJN & 0xFF
    i = POSITION[product >> 5]
    return base + i, {
        "base": base,
        "x": x,
        "low": x & -x,
        "product": product,
        "top": product >> 5,
        "i": i,
    }


def bitclq(G: BitGraph, see: Observer) -> None:
    M = G.N

    def level(t: int, S: int, Z: int, open_parts: list[int]) -> None:
        b = min(open_parts, key=lambda part: size(Z & G.parts[part]))
        rest = [part for part in open_parts if part != b]
        see("choose", part=b, focus=Z & G.parts[b], B=Z & G.parts[b])
        start = G.parts[b].bit_length() - size(G.parts[b])
        while Z & G.parts[b]:
            i, working = first_bit((Z & G.parts[b]) >> start)
            n = start + i
            Z &= ~bit(n)
            see("scan", v=n, t=t, part=b, M=Z, dropped=0, **working)
            with see.branch(
                "and" if rest else "last", v=n, t=t, below=t + 1, row=M[n], C=S | bit(n), M=Z & M[n]
            ) as (new_S, new_Z, _):
                P = sum(1 for part in rest if new_Z & G.parts[part])
                if t == G.k:
                    see.report(new_S)
                elif t + P == G.k:
                    see("promising", P=P, k=G.k)
                    level(t + 1, new_S, new_Z, rest)
                else:
                    see("prune", P=P, k=G.k, part=next(p for p in rest if not new_Z & G.parts[p]))
        see("up", t=t, part=b)

    see("start", M=G.V)
    level(1, 0, G.V, list(range(G.k)))


BITCLQ = Algorithm(
    "bitclq",
    "BitCLQ",
    "One vertex from each part, with one bitset a level and one AND a step.",
    "Mirghorbani and Krokhmal, On finding k-cliques in k-partite graphs, 2013, Algorithm 1",
    ("one-per-part",),
    (PARTITE,),
    bitclq,
    """
    S ← ∅; Z1 ← all ones; level(1) @start

    level(t):
      b ← the part that S lacks with fewest 1s in Zt @choose
      while Zt has a 1 in part b:
        n ← the first such vertex; clear its bit @scan
        add n to S @last
        if S has k vertices: report(S) @report
        else:
          Z(t+1) ← Zt ∧ M(n) @and
          P ← the parts that have a 1 in Z(t+1)
          if |S| + P = k: level(t + 1) @promising
          else: cut @prune
        take n out of S
      return @up
    """
    + report_pseudocode("S", smaller=False, larger=False),
    ONE_PER_PART_STEPS
    | {
        "start": Step(
            Kind.NOTE,
            "S is empty. A bitset has one bit for each vertex, and Z1 is all ones: any vertex "
            "could come first.",
        ),
        "scan": Step(
            Kind.PICK,
            "The first 1 of Z{t} in {part:p} is vertex {v:v}. Its bit is cleared, so that it is "
            "not tried again.",
            aside="Eight of the part's bits, from bit {base}, as a word (first on the right):\n"
            "x            = {x:08b}\nx ∧ −x       = {low:08b}   only the first 1 is left\n"
            "× 00010111   = {product:08b}   shifts the De Bruijn sequence; 8 bits are kept\n"
            "top 3 bits   = {top:03b}        a table says: position {i} of x, from 0",
        ),
        "and": Step(
            Kind.BRANCH,
            "Add {v:v}: S = {path}. One AND with its row of the matrix M gives Z{below}, the "
            "vertices adjacent to all of S: {M:set}.",
            operations=(("Z{t}=M0", "∧", "M({v:label})=row", "Z{below}=M"),),
        ),
        "up": Step(
            Kind.BACK,
            "Z{t} has no 1 left in {part:p}, so level {t} is finished. Nothing needs restoring.",
        ),
    },
    ("S", "Z#"),
    legend=ONE_PER_PART_LEGEND
    | {
        "t": "the level, from 1",
        "Zt": "the bitset of level t: compatible vertices not yet tried there",
        "M(n)": "row n of the adjacency matrix: the neighbours of n",
    },
    departures=(
        "P counts the parts of Z(t+1); the paper's line 13 has Z(t).",
        "We loop while a bit is left; the condition on the paper's line 24 is inverted.",
        INTERSECTION,
        "Our bit scan uses 8-bit words, so that it fits on a slide.",
        BOUNDS_ADDED,
    ),
    rank=6,
)
