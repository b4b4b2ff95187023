"""The two-sided p-value of Pearson's r, as a logarithm: on large cohorts no float holds it.

With a = (samples - 2) / 2 and x = 1 - r², the p-value is the incomplete beta function I(x; a, ½).
"""

from decimal import Decimal

import numpy as np

from kpcore.model.arrays import Array

_FAR_TAIL = -200.0  # of log p; below it `_log_factor` is exact to rounding


def log_p_of(r: float, samples: int) -> float:
    from scipy.special import betainc  # noqa: PLC0415 - slow to load

    if r >= 1:
        return -np.inf
    a = (samples - 2) / 2
    if (p := betainc(a, 0.5, 1 - r * r)) > np.exp(_FAR_TAIL):
        return float(np.log(p))
    log_x = np.log1p(-r) + np.log1p(r)
    return float(a * log_x + _log_factor(np.asarray(a), log_x))


def r_of(log_p: float, samples: Array | int) -> Array:
    """The correlation that has this p-value."""
    from scipy.special import betaincinv  # noqa: PLC0415

    a = (np.asarray(samples) - 2) / 2
    if log_p > _FAR_TAIL:
        return np.asarray(np.sqrt(1 - betaincinv(a, 0.5, np.exp(log_p))))
    log_x = log_p / a
    for _ in range(6):  # the factor hardly moves, so each round gains over two digits
        log_x = (log_p - _log_factor(a, log_x)) / a
    return np.asarray(np.sqrt(-np.expm1(log_x)))


def p_in_words(log_p: float) -> str:
    """
    >>> p_in_words(np.log(0.05)), p_in_words(-1000)
    ('0.05', '5.1e-435')
    """
    return f"{np.exp(log_p):.2g}" if log_p > _FAR_TAIL else f"{Decimal(log_p).exp():.2g}"


def _log_factor(a: Array, log_x: Array) -> Array:
    """log(p / xᵃ). Putting t = x exp(-u / a) in the integral leaves exp(-u) times a smooth term."""
    from scipy.special import betaln  # noqa: PLC0415

    nodes = zip(*np.polynomial.laguerre.laggauss(8), strict=True)
    integral = sum(weight / np.sqrt(-np.expm1(log_x - u / a)) for u, weight in nodes)
    return np.asarray(np.log(integral / a) - betaln(a, 0.5))
