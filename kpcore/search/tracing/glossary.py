"""The terms that the sentences use, each explained once, in words that suit every algorithm."""

import re
from collections.abc import Iterable

_COLOUR = (
    "Two vertices that fit each other never get the same colour, so a clique holds at most one "
    "of each. The colouring is greedy, and may use more colours than it needs."
)
TERMS = {
    "adjacent": "Joined by an edge, counting any that the first step says to assume.",
    "answer": "A clique that meets the goal and the bounds of this search.",
    "biclique": "Some elements and some sets, where each of the sets holds each of the elements.",
    "bitset": "A set kept as a row of bits, with a 1 for each vertex in it.",
    "branch": "One choice in the search tree, with all the choices that follow from it.",
    "candidate": "A vertex that may still be added on this branch.",
    "clique": "Vertices of which every two are adjacent. Two of the same part, or of an ignored "
    "pair of parts, need no edge.",
    "colour": _COLOUR,
    "colouring": _COLOUR,
    "compatible": "Adjacent to every vertex of S.",
    "cover": "A set of vertices that shares at least one with every maximum clique.",
    "cut": "Left without searching below it. Also called pruned.",
    "element": "A vertex of the part from whose edges all the other edges follow.",
    "essential": "In every maximum clique.",
    "excluded": "It fits the clique so far, but has had its turn. It is kept only to tell whether "
    "a clique is maximal.",
    "finder": "Eblen's Maximum Clique Finder, which gives one maximum clique and not its ties.",
    "fit": "Two vertices fit when they can share a clique: they are adjacent, or lie in the same "
    "part, or in an ignored pair of parts.",
    "level": "A depth of the search tree: level t chooses the t-th vertex.",
    "limit": "The most cliques that this search may list.",
    "maximal": "No vertex can be added to it. It need not be the largest.",
    "maximum": "No clique has more vertices.",
    "MSIGR": "The test of Phillips et al. for whether a graph is a set-intersection graph.",
    "neighbour": "A vertex adjacent to this one.",
    "part": "One of the groups that the vertices are split into. The graph has no edge inside one.",
    "pivot": "A vertex chosen to save work: the candidates that fit it need no branch of their "
    "own at this node.",
    "record": "The size of the greedy clique, or of the largest clique met after it.",
    "score": "How many candidates a vertex fits, not counting itself.",
    "set-intersection graph": "One part holds elements. Every other vertex is a set of them, and "
    "two sets of different parts are adjacent exactly when they share an element.",
    "tie": "A clique that is just as good as the best so far.",
}


def terms_in(texts: Iterable[str]) -> tuple[tuple[str, str], ...]:
    """The terms of these sentences, whose placeholders need not have been filled."""
    text = re.sub(r"\{\w+(:p\b|:n )?([^}]*)\}", _placeholder_words, "\n".join(texts))
    return tuple(
        (term, meaning) for term, meaning in TERMS.items() if re.search(rf"(?i)\b{term}s?\b", text)
    )


def _placeholder_words(placeholder: re.Match[str]) -> str:
    return {":p": "part", ":n ": placeholder[2]}.get(placeholder[1], "")
