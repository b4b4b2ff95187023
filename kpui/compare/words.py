"""What the Compare page's panels all say."""

from kpcore.search.algorithm_list import ALGORITHMS

LANGUAGE = (
    "Compare tree nodes first: a node is one partial clique examined, in any language. Times "
    "mostly show the "
    "language, since the textbook versions are plain Python and the engine is compiled."
)


def title_of(name: str) -> str:
    return ALGORITHMS[name].title
