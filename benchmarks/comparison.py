"""Two attempts at one search, checked against each other and made into a row."""

import json

from benchmarks.graphs import data
from benchmarks.measure import Row, agree, seconds

_UNITS = {"count": "cliques", "vertices": "vertices", "edges": "edges"}


def check(case, ours, theirs):
    """Two answers must agree in all that both state."""
    for key in (ours or {}).keys() & (theirs or {}).keys():
        agree(f"{case}, {key}", ours[key], theirs[key])


def known_answer(name, goal, lb=1):
    """The recorded answer for a file of the data folder, if it has one."""
    for entry in json.loads(data("answers.json").read_text())["hard"]:
        if (entry["input"], entry["goal"], entry.get("lb", 1)) == ([name], goal, lb):
            return entry
    return None


def described(attempt):
    return "over " * (attempt.answer is None) + seconds(attempt.seconds)


def ratio(above, below):
    """(value, unit) of one time over another: a bound if one was stopped, and none if both."""
    if above.answer is None and below.answer is None:
        return None, ""
    bound = " or more" if above.answer is None else " or less" if below.answer is None else ""
    return above.seconds / below.seconds, f"×{bound}"


def compared(case, name, ours, theirs, at_least=None):
    """Their time over ours."""
    check(case, ours.answer, theirs.answer)
    answer = (theirs.answer or {}) | (ours.answer or {})
    found = ", ".join(f"{answer[key]:,} {unit}" for key, unit in _UNITS.items() if key in answer)
    if answer.get("count") == 1:
        found = found.replace("cliques", "clique")
    detail = f"{found or 'no answer'}; {name} {described(theirs)}, engine {described(ours)}"
    # A lower bound that is short of the target is no miss.
    return Row(case, detail, *ratio(theirs, ours), at_least if theirs.answer else None)
