"""The words for `Observer.report`: what stands between a clique and the list of answers."""

from kpcore.search.tracing.events import Kind, Step

REPORTING = {
    "filter": Step(Kind.FILTERED, "{C:set} is not listed: {why}.", tag="bound"),
    "worse": Step(
        Kind.FILTERED,
        "{C:set} has fewer {unit} than a listed clique, {score} against {best}, so it is not "
        "listed.",
        tag="< {best}",
    ),
    "surplus": Step(
        Kind.FILTERED, "{C:set} is not listed: the list has reached its limit.", tag="limit"
    ),
    "flush": Step(
        Kind.FLUSH,
        "{C:set} has more {unit} than any listed clique, {score} against {best}, so the list is "
        "emptied.",
    ),
}
BOUNDS_ADDED = "We test the query's bounds just before a clique is listed. ?bounded"


def report_pseudocode(C: str, *, smaller: bool = True, larger: bool = True) -> str:
    """`smaller` and `larger` say whether such a clique can follow one that is listed."""
    tested = "?bounded|limit" + "|best" * (smaller or larger)
    lines = [
        f"report({C}): {tested}",
        f"  if {C} fails $bounds: return @filter ?bounded",
        *[f"  if {C} has fewer $unit than a listed one: return @worse ?best"] * smaller,
        *[f"  if {C} beats those listed: empty the list @flush ?best"] * larger,
        "  if the list is at its limit: return @surplus ?limit",
        f"  list {C} @report {tested}",
    ]
    return "\n\n" + "".join(f"    {line}\n" for line in lines)
