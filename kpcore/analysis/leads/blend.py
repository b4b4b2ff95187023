"""Weights for the signs, learned from one graph by hiding edges of its own."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import expit

from kpcore.analysis.leads.products import Sparse
from kpcore.analysis.leads.signs import Candidates, Setting, hiding
from kpcore.model.arrays import Array
from kpcore.model.progress import Tick, stretch

POOL = 1500  # candidates taken from each sign
TENTHS = 10
_EDGES_TO_HIDE = 4000  # in all, if one tenth after another comes to that many
_LEAST_EXAMPLES = 20
# By which the blend must beat plain paths. With few edges, luck alone can give it a tenth.
_MARGIN, _WIDE_MARGIN, _FEW_EDGES = 1.05, 1.15, 2000
_RIDGE, _STEPS = 5.0, 25


@dataclass(frozen=True)
class Blend:
    """A logistic regression on the logarithms of the signs and the degrees."""

    units: Array
    weights: Array

    def scores(self, candidates: Candidates) -> Array:
        scores: Array = expit(_terms(candidates, self.units) @ self.weights)
        return scores


def ranked(candidates: Candidates, blend: Blend | None) -> tuple[Array, Array]:
    """The candidates' places, best first, and their scores. No blend means plain paths."""
    scores = blend.scores(candidates) if blend else candidates.signs[:, 0].astype(float)
    order = np.lexsort((-candidates.signs.sum(axis=1), -scores))
    return order, scores[order]


def learn(setting: Setting, edges: Sparse, tick: Tick = bool) -> Blend | None:
    """None if, on examples that it has not seen, a blend does no better than plain paths."""
    if edges.nnz < _LEAST_EXAMPLES:
        return None
    rounds = int(np.clip(TENTHS * _EDGES_TO_HIDE // edges.nnz, 1, TENTHS))
    rng = np.random.default_rng(0)
    shuffled = rng.permutation(edges.nnz)
    pools, answers = [], []
    for index in range(rounds):
        left, hidden = hiding(edges, shuffled[index::TENTHS])
        progress = stretch(tick, index / rounds, (index + 1) / rounds)
        pools.append(setting.signs(left).strongest(POOL, progress))
        answers.append(np.isin(pools[-1].keys, hidden))
    right, signs = np.concatenate(answers), np.concatenate([pool.signs for pool in pools])
    if min(right.sum(), (~right).sum()) < _LEAST_EXAMPLES:
        return None
    units = (signs.sum(axis=0) + 1e-9) / (np.count_nonzero(signs, axis=0) + 1) / 4
    terms = np.concatenate([_terms(pool, units) for pool in pools])

    # A pair recurs from round to round, and must stay in one half.
    distinct, which = np.unique(np.concatenate([pool.keys for pool in pools]), return_inverse=True)
    half, unseen = (rng.random(len(distinct)) < 0.5)[which], np.empty(len(right))
    for side in (half, ~half):
        unseen[side] = terms[side] @ _regression(terms[~side], right[~side])
    cuts = np.cumsum([len(answer) for answer in answers])[:-1]
    blended, plain = (
        sum(map(_gain, np.split(scores, cuts), answers)) for scores in (unseen, signs[:, 0])
    )
    margin = _WIDE_MARGIN if edges.nnz < _FEW_EDGES else _MARGIN
    return Blend(units, _regression(terms, right)) if blended > margin * plain else None


def _gain(scores: Array, right: Array) -> float:
    """Hits, counting for less from about the hundredth place on."""
    places = np.flatnonzero(right[np.argsort(-scores, kind="stable")])
    return float((1 / (1 + (places / 100) ** 2)).sum())


def _terms(candidates: Candidates, units: Array) -> Array:
    size = np.log1p(candidates.degrees)
    own = size[:, :2]
    signs = np.log1p(candidates.signs / units)
    return np.column_stack([signs, size, own == 0, own**2, own.prod(axis=1), np.ones(len(own))])


def _regression(terms: Array, right: Array) -> Array:
    """Newton's method with a ridge. The last term is the constant."""
    mean, spread = terms.mean(axis=0), np.maximum(terms.std(axis=0), 1e-3)
    mean[-1], spread[-1] = 0, 1
    standard = (terms - mean) / spread
    ridge = np.append(np.full(len(mean) - 1, _RIDGE), 1e-3)
    weights = np.zeros(len(mean))
    weights[-1] = np.log((right.sum() + 1) / ((~right).sum() + 1))
    for _ in range(_STEPS):
        p = expit(standard @ weights)
        curvature = (standard.T * (p * (1 - p))) @ standard + np.diag(ridge)
        step = np.linalg.solve(curvature, standard.T @ (p - right) + ridge * weights)
        weights -= step / max(np.abs(step).max(), 1)
        if np.abs(step).max() < 1e-2:
            break
    weights /= spread
    weights[-1] -= weights @ mean
    return weights
