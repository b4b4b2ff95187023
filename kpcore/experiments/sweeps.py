"""Several algorithms over a row of settings and seeds."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import product

from kpcore.experiments.claims import Claim
from kpcore.experiments.runs import Run, agree, measure
from kpcore.inputs.generators.paper_graphs import random_graph
from kpcore.model.errors import InputError
from kpcore.model.graph import Graph
from kpcore.model.limits import check_size
from kpcore.model.progress import Progress
from kpcore.model.query import Query, resolve
from kpcore.search.algorithm_list import ALGORITHMS

AXES = ("part size", "k", "density", "lb")


@dataclass(frozen=True)
class Setting:
    label: str
    make: Callable[[int], Graph]  # from a seed
    query: Query = field(default_factory=Query)
    published: Mapping[str, float] = field(default_factory=dict)
    computed: Mapping[str, float] = field(default_factory=dict)
    only: tuple[str, ...] = ()  # if not empty, the other algorithms sit this one out


@dataclass(frozen=True)
class Experiment:
    title: str
    axis: str
    settings: Sequence[Setting]
    algorithms: tuple[str, ...]
    seeds: int
    timeout: float  # for each run
    measure: str = "nodes"
    first_only: bool = False
    source: str = ""
    claim: str = ""  # what the paper reports
    differences: str = ""  # where our setting is not the paper's
    claims: tuple[Claim, ...] = ()  # what the runs can test of `claim`


def run_experiment(
    experiment: Experiment, stop: Callable[[float, str], bool]
) -> Iterator[dict[str, object]]:
    """A row for each run, as it ends. `stop` is told the share done and what is running."""
    rounds = list(product(range(experiment.seeds), experiment.settings))
    for done, (seed, setting) in enumerate(rounds):
        graph = setting.make(seed)
        runs: list[Run] = []
        for name in setting.only or experiment.algorithms:
            share, status = (
                done / len(rounds),
                f"{ALGORITHMS[name].title} on {experiment.axis} {setting.label}, seed {seed}",
            )

            def watch(progress: Progress, share: float = share, status: str = status) -> bool:
                return stop(share, progress.describe() if progress.stage == "compiling" else status)

            run = measure(
                graph, setting.query, name, experiment.timeout, watch, experiment.first_only
            )
            if run.outcome == "stopped":
                return
            runs.append(run)
            yield {
                "setting": setting.label,
                "seed": seed,
                **run.row(),
                "agrees": agree(runs) is not False,
            }


def random_setting(
    label: str, sizes: Sequence[int], density: float | Sequence[float], query: Query | None = None
) -> Setting:
    return Setting(label, partial(random_graph, sizes, density), query or Query())


def sweep(
    axis: str,
    values: Sequence[float],
    base: Mapping[str, float],
    goal: str,
    algorithms: Sequence[str],
    seeds: int,
    timeout: float,
) -> Experiment:
    """Random graphs in which `axis` takes each value, and the other AXES are as in `base`."""
    if not algorithms:
        raise InputError("Choose at least one algorithm.")
    settings = []
    for value in dict.fromkeys(values):
        at = {**base, axis: value}
        if axis != "density" and not (
            float(value).is_integer() and value >= (2 if axis == "k" else 1)
        ):
            raise InputError(
                f"{axis} must be a whole number, {2 if axis == 'k' else 1} or more, not {value:g}."
            )
        k, size = int(at["k"]), int(at["part size"])
        check_size(k * size, k * (k - 1) / 2 * size**2 * at["density"], k)
        query = Query(goal, lb=int(at["lb"]))
        resolve(random_graph([1] * k, at["density"]), query)  # refuse now, and not midway
        settings.append(random_setting(f"{value:g}", [size] * k, at["density"], query))
    return Experiment(f"Random graphs by {axis}", axis, settings, tuple(algorithms), seeds, timeout)
