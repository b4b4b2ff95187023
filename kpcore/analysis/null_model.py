"""Chance, given only each vertex's degree: p(u, v) = x(u) x(v) / (1 + x(u) x(v)).

This is the configuration model of Park and Newman (2004), and for two parts that of Saracco et
al. (2015). Vertices of one degree share a value, so the fit works on the distinct degrees.
"""

from dataclasses import dataclass

import numpy as np

from kpcore.model.arrays import Array

_WARM_STEPS, _NEWTON_STEPS = 20, 100
_TOLERANCE = 1e-9  # of an expected degree, relative to the real one


@dataclass(frozen=True)
class Side:
    level: Array  # for each vertex, an index into `log_x`; one past its end if its edges are sure
    log_x: Array


def fit(degrees: list[Array]) -> list[Side]:
    """For two parts, from each one's degrees towards the other; or for one, an ordinary graph."""
    left = _undecided(degrees)
    groups = [np.unique(d[d > 0], return_inverse=True, return_counts=True) for d in left]
    values, sizes = (np.concatenate([group[at] for group in groups]).astype(float) for at in (0, 2))
    side = np.repeat(np.arange(len(groups)), [len(group[0]) for group in groups])
    # partners[i, j]: how many vertices of level j one of level i could be joined to
    partners = (side[:, None] != side) * sizes if len(degrees) == 2 else sizes - np.eye(len(sizes))
    log_x = _solve(values, sizes, partners)
    sides = []
    for index, (d, (distinct, inverse, _)) in enumerate(zip(left, groups, strict=True)):
        level = np.full(len(d), len(distinct), np.int32)
        level[d > 0] = inverse
        sides.append(Side(level, log_x[side == index]))
    return sides


def edge_costs(rows: Side, columns: Side) -> Array:
    """−log10 p of an edge that exists, by the levels of its ends."""
    costs = np.logaddexp(0, -np.add.outer(rows.log_x, columns.log_x)) / np.log(10)
    return np.pad(costs, (0, 1))


def _undecided(degrees: list[Array]) -> list[Array]:
    """The degrees once vertices with no edge, or with every edge, are taken out again and again."""
    left = [d.astype(np.int64) for d in degrees]
    changed = True
    while changed:
        changed = False
        for own, other in zip(left, left[::-1], strict=True):
            full = (own > 0) & (own == np.count_nonzero(other) - (own is other))
            if count := int(full.sum()):
                own[full] = 0
                other[other > 0] -= count
                changed = True
    return left


def _solve(degrees: Array, sizes: Array, partners: Array) -> Array:
    """The likelihood is concave in log x. Newton's method also ends where some p must be 0 or 1."""
    x = degrees / np.sqrt(degrees @ sizes)
    for _ in range(_WARM_STEPS):
        x = np.sqrt(x * degrees / (partners / (1 / x + x[:, None])).sum(axis=1))
    log_x = np.log(x)

    def chances(log_x: Array) -> tuple[Array, Array]:
        p = 0.5 + 0.5 * np.tanh(np.add.outer(log_x, log_x) / 2)
        return p, (partners * p).sum(axis=1) - degrees

    p, excess = chances(log_x)
    for _ in range(_NEWTON_STEPS):
        if np.all(np.abs(excess) <= _TOLERANCE * degrees):
            break
        slopes = partners * p * (1 - p)
        # The small ridge settles the factor that two parts could pass between them.
        slopes[np.diag_indices_from(slopes)] += slopes.sum(axis=1) * (1 + 1e-10) + 1e-14
        step = np.linalg.solve(slopes, excess)
        step /= max(np.abs(step).max() / 4, 1)
        before = sizes @ (excess**2 / degrees)
        for _ in range(30):
            p, excess = chances(log_x - step)
            if sizes @ (excess**2 / degrees) < before:
                break
            step /= 2
        log_x = log_x - step
    result: Array = log_x
    return result
