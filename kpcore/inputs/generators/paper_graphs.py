"""The graphs of the papers. The same arguments and seed always give the same graph."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations, product
from string import ascii_uppercase

import numpy as np

from kpcore.model.arrays import Array, offsets_of, pair_keys, pairs_of, texts
from kpcore.model.errors import InputError, choose, listed, quoted
from kpcore.model.graph import Graph, numbered_graph
from kpcore.model.limits import check_size
from kpcore.model.values import number, pair, whole

Density = float | Sequence[float] | Mapping[str | tuple[str, str], float]
MAX_CLAUSES = 1000


def part_names(k: int) -> list[str]:
    return list(ascii_uppercase[:k]) if k <= 26 else [f"P{number}" for number in range(1, k + 1)]


def _lettered(sizes: Sequence[int]) -> dict[str, list[str]]:
    """Parts A, B, ... with vertices a1, a2, ..."""
    joiner = "" if len(sizes) <= 26 else "."
    return {
        part: [f"{part.lower()}{joiner}{index}" for index in range(1, size + 1)]
        for part, size in zip(part_names(len(sizes)), sizes, strict=True)
    }


def _checked_sizes(sizes: Sequence[int]) -> list[int]:
    if not len(sizes):
        raise InputError("Give the size of each part, such as 20,20,20.")
    checked = [whole(size, "A part's size", 0) for size in sizes]
    check_size(sum(checked), parts=len(checked))
    return checked


def _densities(density: Density, k: int) -> list[float]:
    pairs = list(combinations(part_names(k), 2)) or [("A", "A")]
    given: list[object]
    if isinstance(density, Mapping):
        named = {
            tuple(
                sorted(
                    (choose(part, part_names(k), "part") for part in pair(key)),
                    key=part_names(k).index,
                )
            ): value
            for key, value in density.items()
            if key != "*"
        }
        if "*" not in density and (lacking := [",".join(p) for p in pairs if p not in named]):
            raise InputError(f"No density is given for {listed(lacking)}.")
        given = [named.get(each, density.get("*")) for each in pairs]
    else:
        given = (
            list(density)
            if isinstance(density, Sequence) and not isinstance(density, str)
            else [density]
        )
    if len(given) not in (1, len(pairs)):
        order = listed(",".join(each) for each in pairs)
        raise InputError(f"Give one density, or {len(pairs)}: one for each of {order}.")
    values = [number(value, "A density") for value in given] * (len(pairs) // len(given))
    if not all(0 <= value <= 1 for value in values):
        raise InputError("A density is the chance of an edge, so it lies between 0 and 1.")
    return values


def _successes(random: np.random.Generator, trials: int, chance: float) -> Array:
    """Which of many trials succeed. Drawing the gaps makes the cost follow the successes."""
    if chance in (0, 1) or not trials:
        return np.arange(trials if chance else 0)
    found, last = [], -1.0
    while last < trials:
        draws = random.random(min(int(trials * chance * 1.05) + 100, 1 << 22))
        found.append(last + np.cumsum(np.floor(np.log1p(-draws) / np.log1p(-chance)) + 1))
        last = found[-1][-1]
    places = np.concatenate(found)
    return places[places < trials].astype(np.int64)


def random_graph(
    sizes: Sequence[int], density: Density = 0.5, seed: int = 0, plant: Sequence[Sequence[int]] = ()
) -> Graph:
    """Each possible edge is there by chance. One size alone gives an ordinary graph.

    `plant` lists cliques to hide in it, each as its number of vertices in every part.
    """
    sizes = _checked_sizes(sizes)
    k, starts = len(sizes), offsets_of(sizes)
    pairs = list(combinations(range(k), 2)) or [(0, 0)]
    chances = _densities(density, k)
    planted = [_checked_sizes(shape) for shape in plant]
    for shape in planted:
        if len(shape) != k or any(wanted > size for wanted, size in zip(shape, sizes, strict=True)):
            raise InputError(f"A planted clique needs {k} sizes, each at most its part's size.")
    expected = sum(
        (sizes[p] * sizes[q] * chance + sum(shape[p] * shape[q] for shape in planted))
        / (1 + (p == q))
        for (p, q), chance in zip(pairs, chances, strict=True)
    )
    check_size(edges=expected)
    random = np.random.default_rng(whole(seed, "The seed", 0))
    keys = []
    for (p, q), chance in zip(pairs, chances, strict=True):
        first, second = np.divmod(_successes(random, sizes[p] * sizes[q], chance), max(sizes[q], 1))
        keys.append(pair_keys(first + starts[p], second + starts[q]))
    marks = texts([""] * sum(sizes))
    for index, shape in enumerate(planted, 1):
        chosen = [starts[p] + np.argsort(random.random(sizes[p]))[: shape[p]] for p in range(k)]
        keys += [pair_keys(chosen[p][:, None], chosen[q]).ravel() for p, q in pairs]
        marks[np.concatenate(chosen)] += f" {index}"
    edges = np.unique(np.concatenate(keys)) if planted else np.concatenate(keys)
    low, high = pairs_of(edges)
    labels = _lettered(sizes) if k > 1 else [str(vertex + 1) for vertex in range(sizes[0])]
    graph = numbered_graph(labels, low[low < high], high[low < high])
    data = {"planted": texts([mark.strip() for mark in marks])} if planted else {}
    return replace(graph, vertex_data=data)


def complete_graph(sizes: Sequence[int]) -> Graph:
    return random_graph(sizes, 1.0)


def _all_but(parts: Mapping[str, Sequence[str]], conflicts: Sequence[tuple[int, int]]) -> Graph:
    """The complete k-partite graph without some edges."""
    low, high = complete_graph([len(labels) for labels in parts.values()]).edges
    banned = pair_keys(*np.sort(conflicts).T)
    kept = ~np.isin(pair_keys(low, high), banned)
    return numbered_graph(parts, low[kept], high[kept])


def extremal_graph(k: int = 3, p: int = 3) -> Graph:
    """Phillips's graphs with about 3^(n/3) maximal cliques: complete, less disjoint triangles.

    A part has p vertices for k = 3, and 3p for larger k.
    """
    k, p = whole(k, "k", 3), whole(p, "p", 1)
    size, rotations, stride = (p, 1, 0) if k == 3 else (3 * p, k, p)
    check_size(k * size, k * (k - 1) // 2 * size**2, k)
    triangles = [
        [(first + step) % k * size + step * stride + index for step in range(3)]
        for first in range(rotations)
        for index in range(p)
    ]
    return _all_but(
        _lettered([size] * k),
        [ends for triangle in triangles for ends in combinations(triangle, 2)],
    )


def parse_clauses(text: str | Sequence[Sequence[str]]) -> list[list[str]]:
    """Clauses as typed: "a b c; a b d", one a line, or "(a ∨ b ∨ c) ∧ (a ∨ b ∨ d)"."""
    typed = text if isinstance(text, str) else ";".join(" ".join(clause) for clause in text)
    if re.search(r"[-~!¬]|\bnot\b", typed):
        raise InputError(
            "The reduction takes no negated variables; write each clause as three plain names."
        )
    pieces = re.split(r"[;\n&∧)]|\band\b", typed)
    clauses = [
        names for piece in pieces if (names := [w for w in re.findall(r"\w+", piece) if w != "or"])
    ]
    for clause in clauses:
        if len(clause) != 3 or len(set(clause)) != 3:
            raise InputError(
                f"The clause {quoted(' '.join(clause))} needs three different variables; "
                "separate clauses with ; or new lines."
            )
    if not 1 <= len(clauses) <= MAX_CLAUSES:
        raise InputError(f"Give from 1 to {MAX_CLAUSES:,} clauses, such as: a b c; a b d")
    return clauses


def sat_graph(clauses: str | Sequence[Sequence[str]], k: int = 3) -> Graph:
    """Phillips's reduction: m clauses can each have exactly one true variable if and only if
    the maximum clique has 4m vertices (and one more for each part past the third).

    In such a clique, the vertices of part x name the true variables.
    """
    k = whole(k, "k", 3)
    check_size(parts=k)
    slots = [(row, name) for row, clause in enumerate(parse_clauses(clauses), 1) for name in clause]
    count = len(slots)
    parts = {part: [f"{part}{row}.{name}" for row, name in slots] for part in "xyz"}
    parts |= {f"w{extra}": [f"w{extra}"] for extra in range(1, k - 2)}
    conflicts = [(slot, count + slot) for slot in range(count)]
    for (slot, (_, name)), (other, (_, other_name)) in product(enumerate(slots), repeat=2):
        if name == other_name:
            clause = range(other - other % 3, other - other % 3 + 3)
            conflicts += [(slot, 2 * count + rival) for rival in clause if rival != other]
            conflicts.append((count + slot, 2 * count + other))
    variables = texts([name for _, name in slots] * 3 + [""] * (k - 3))
    return replace(_all_but(parts, conflicts), vertex_data={"variable": variables})


def assignment_graph(n: int = 10, d: int = 3, m: int = 10, seed: int = 0) -> Graph:
    """BitCLQ's instances of the d-dimensional assignment problem with n elements.

    A vertex is a d-tuple with a random cost. Each part keeps the m cheapest with one first
    index, and tuples that differ in every index are joined. An n-clique is an assignment.
    """
    n, d, m = whole(n, "n", 2), whole(d, "d", 2), whole(m, "m", 1)
    check_size(n * m, n * (n - 1) // 2 * m * m, n)
    if d > 8 or m > n ** (d - 1):
        raise InputError(
            "d can be at most 8, and m at most n to the power d - 1, the tuples in a part."
        )
    random = np.random.default_rng(whole(seed, "The seed", 0))
    total = n ** (d - 1)
    # The m least of many uniform costs can be drawn directly, and fall on any m tuples.
    costs = 1 - np.cumprod(random.random((n, m)) ** (1 / (total - np.arange(m))), axis=1)
    codes = np.concatenate(
        [part * total + random.choice(total, m, replace=False).astype(object) for part in range(n)]
    )
    tuples = np.array([codes // n**place % n + 1 for place in reversed(range(d))], np.int16)
    low, high = complete_graph([m] * n).edges
    apart = np.logical_and.reduce([indices[low] != indices[high] for indices in tuples[1:]])
    labels = ["-".join(map(str, entry)) for entry in tuples.T]
    parts = {str(part + 1): labels[part * m : (part + 1) * m] for part in range(n)}
    data = {"cost": texts([f"{cost:.6g}" for cost in costs.ravel()])}
    return replace(numbered_graph(parts, low[apart], high[apart]), vertex_data=data)
