"""The arrays that kernels share. n counts the reduced graph's vertices and k its parts."""

from typing import NamedTuple

from kpcore.model.arrays import Array

LIST_ALL, MOST_VERTICES, MOST_EDGES, ONE_PER_PART = range(4)  # Rules.goal
ABSENT, CANDIDATE, EXCLUDED, JOINING = range(4)  # what a vertex is to a node of the search tree
BEGUN, WIDTH, SIZE, REACH, DENSE = range(5)  # the cells of Level.marks
M, X, BRANCHES, TAKEN = range(4)  # the bitsets of a stack level: candidates, excluded, ...
COUNT, USED, STEPS, NODES, MIN_SIZE, MIN_EDGES = range(6)  # the cells of Output.tally


class Network(NamedTuple):
    """The reduced graph. Within a part, vertices are numbered in branching order."""

    starts: Array  # int64[k + 1]: the first vertex of each part
    part: Array  # int32[n]
    offsets: Array  # int64[n, k + 1]: where each vertex's neighbours in each part begin
    neighbours: Array  # int32[2 * edges]
    original: Array  # int32[n]: each vertex's number in the user's graph
    repeated: Array  # bool[n]: the vertex just before has the same part and neighbours


class Rules(NamedTuple):
    goal: int
    lb: Array  # int64[k]
    free: Array  # bool[k, k]: these parts need no edge
    min_parts: int
    max_size: int
    max_edges: int
    store: bool  # write the members out, or only count
    step_budget: int  # a task hands back what is left after about this many word operations
    member_budget: int  # ... or after writing this many members
    dense_limit: int  # the most vertices in a bit matrix
    lists_from: int  # a node with more gets lists of its own, and a matrix only if it is dense


class Output(NamedTuple):
    members: Array  # int32[]: original vertex numbers, clique after clique
    sizes: Array  # int32[]
    by_size: Array  # int64[largest possible size + 1]
    tally: Array  # int64[6]; the least size and edges are here because the maxima raise them


class Level(NamedTuple):
    """A large node, on adjacency lists that are cut down to its m live vertices."""

    net: Network  # its `original` holds each vertex's number in the reduced graph
    state: Array  # int8[m]
    have: Array  # int64[k]: the clique's vertices in each part
    branches: Array  # int32[]
    # int64[5]: the branches begun, and in all; the clique's size; the most that one matrix could
    # add to it; and whether one matrix serves all the branches
    marks: Array


class Subgraph(NamedTuple):
    """A bit matrix on a few vertices. Each part starts a new word; W words in all."""

    rows: Array  # int64[64 W, W]: who can share a clique with each position, itself included
    vertex: Array  # int32[64 W]: the vertex at each position
    first_word: Array  # int64[k + 1]
    word_part: Array  # int64[W]


class Stack(NamedTuple):
    """The path from a task's root to the current node, and scratch space."""

    sets: Array  # int64[depth, 3, W]: M, X and BRANCHES
    have: Array  # int64[depth, k]: the clique's vertices in each part
    size: Array  # int64[depth]: how much of `clique` belongs to each level
    clique: Array  # int32[]
    available: Array  # int64[k]: the current node's candidates in each part
    positions: Array  # int64[64 W + 4]
    spare: Array  # int64[3, W]


class Word(NamedTuple):
    """A node with at most 64 live vertices, renumbered into one word."""

    rows: Array  # int64[65]; the last is all ones, so that "no vertex" rules nothing out
    vertex: Array  # int32[65]; the last stands for "no vertex"
    part_bits: Array  # int64[k]
    have: Array  # int64[k]
    levels: Array  # int64[65, 4]: M, X, BRANCHES and TAKEN
    found: Array  # int64[]: maximal cliques not yet reported, as TAKEN bits
    open_levels: Array  # int64[1]: how many levels a spent budget left unfinished


class Table(NamedTuple):
    """A node of the search for bicliques. It branches on items; the other side is its rows.

    Each of its m vertices stands for a run of twins. A branch excludes the items before its own.
    """

    first: Array  # int64[m + 1]: where each vertex's neighbours begin
    ends: Array  # int32[2 * edges]
    bounds: Array  # int64[m + 1]: where each vertex's twins begin
    members: Array  # int32[]: the twins, in the user's numbers; unset when only counting
    last: int  # the last item, which is the first branch
    size: int  # the items in the clique so far


class Wanted(NamedTuple):
    """The bounds on a biclique."""

    items: int  # at least
    rows: int
    min_size: int
    min_edges: int
    max_size: int
    max_edges: int


class Twins(NamedTuple):
    """The items in the rows of one branch, in c classes that have the same rows there.

    Each row moves its items one step down a trie, so twins end on the same node.
    """

    trie: Array  # int32[edges + n, 4]: NEXT, PARENT, ROW and DEPTH
    place: Array  # int32[n]: an item's node; 0 between branches
    met: Array  # int32[n]: the items
    kind: Array  # int32[n]: the class of each of `met`
    classes: Array  # int32[n, 4]: NODE, WEIGHT, BARRED and CURSOR
    order: Array  # int32[n]: the classes that matter, excluded ones first, then by rising degree
    bounds: Array  # int64[n + 1]: where each of `order` begins in `members`
    members: Array  # int32[n]
    spare: Array  # int64[n + 2]


class Masks(NamedTuple):
    """A branch with at most 64 rows, and the path below it. An item is a word of its rows."""

    words: Array  # int64[]: each level's excluded items, and then its candidates
    items: Array  # int32[]: for each candidate, its index in Twins.order
    levels: Array  # int64[66, 4]: START, FIRST, END and HELD
    rows: Array  # int64[64, 2]: where each row's twins begin and end in its table's members
