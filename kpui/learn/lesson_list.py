"""The lessons of the Learn page, in order."""

from kpui.learn import (
    backtracking,
    bitsets,
    chance,
    counting,
    essential,
    goals,
    hardness,
    lower_bounds,
    pruning,
    set_intersection,
)

LESSONS = {
    "Four kinds of clique": goals.lesson,
    "Bitsets": bitsets.lesson,
    "Backtracking": backtracking.lesson,
    "MMCE to the engine": pruning.lesson,
    "Lower bounds": lower_bounds.lesson,
    "Large, but by chance": chance.lesson,
    "How many cliques": counting.lesson,
    "Why maximum is hard": hardness.lesson,
    "Set intersection": set_intersection.lesson,
    "Essential vertices": essential.lesson,
}
