"""The terms that the sentences use, each explained once."""

import re
from collections.abc import Iterable

TERMS = {
    "pivot": "A vertex chosen to save work: the candidates that fit it need no branch of their "
    "own at this node.",
    "candidate": "A vertex that could still be added on this branch.",
    "maximal": "No vertex can be added to it. It need not be the largest.",
    "maximum": "No clique of the graph has more vertices.",
}


def terms_in(texts: Iterable[str]) -> tuple[tuple[str, str], ...]:
    text = "\n".join(texts)
    return tuple(
        (term, meaning) for term, meaning in TERMS.items() if re.search(rf"(?i)\b{term}s?\b", text)
    )
