"""Where everything in a network picture goes.

Vertices stand in rows on two facing arcs, part by part, with their names on the outside. One
name a row means that labels never overlap, and edges never cross them.
"""

import math
from collections.abc import Sequence

from kpcore.output.pictures.scene import Mark, Scene


def _deal(lengths: Sequence[int]) -> tuple[list[int], list[int]]:
    """Which groups go left and which right, so that the sides are about as long."""
    sides: tuple[list[int], list[int]] = ([], [])
    for index in sorted(range(len(lengths)), key=lambda index: -lengths[index]):
        min(sides, key=lambda side: sum(lengths[each] for each in side)).append(index)
    left, right = sorted(map(sorted, sides), key=lambda side: side[0] if side else len(lengths))
    return left, right


def height_of(lengths: Sequence[int], rows: int) -> int:
    whole = max(sum(lengths[index] for index in side) for side in _deal(lengths))
    return whole if whole <= rows else math.ceil(sum(lengths) / 2) + 1


def dealt_sides(groups: list[list[Mark]], rows: int) -> tuple[list[Mark], list[Mark]]:
    """Parts stay whole where they fit; otherwise one runs over from the left to the right."""
    left, right = (
        [mark for index in side for mark in groups[index]]
        for side in _deal([len(g) for g in groups])
    )
    if max(len(left), len(right)) <= rows and right:
        return left, right
    marks = [mark for group in groups for mark in group]
    middle = (len(marks) + 1) // 2 + (len(groups) == 1 and len(marks) % 2 == 0)
    middle -= bool(marks) and not marks[middle - 1].vertices
    left, right = marks[:middle], marks[middle:]
    if right and right[0].vertices and len(groups) > 1:
        heading = next(mark for mark in reversed(left) if not mark.vertices)
        right.insert(0, Mark(heading.part, f"{heading.label}, continued"))
    return left, right


def placed(sides: tuple[list[Mark], list[Mark]]) -> Scene:
    rows = max(*map(len, sides), 1)
    for direction, marks in zip((-1, 1), sides, strict=True):
        step = min((rows - 1) / max(len(marks) - 1, 1), 1.6)
        for index, mark in enumerate(marks):
            mark.row = (rows - 1) / 2 + (index - (len(marks) - 1) / 2) * step
            mark.x = direction * (1 - 0.62 * ((mark.row - (rows - 1) / 2) / (rows / 2)) ** 2)
    return Scene([*sides[0], *sides[1]], rows=rows)
