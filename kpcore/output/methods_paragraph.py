"""How a result was made, as a paragraph for a paper."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from kpcore.inputs.samples.sample_list import SAMPLES
from kpcore.model.cliques import Cliques
from kpcore.model.errors import counted, listed
from kpcore.model.origin import Origin
from kpcore.model.query import GOALS
from kpcore.model.version import version
from kpcore.model.wording import describe_query
from kpcore.output.steps import Step
from kpcore.search.algorithm_list import ALGORITHMS


def methods(origin: Origin, found: Cliques, steps: Sequence[Step] = ()) -> str:
    graph, algorithm = found.graph, ALGORITHMS[found.query.algorithm]
    sizes = listed(f"{size:,} in {part}" for part, size in graph.part_sizes.items())
    source = (
        SAMPLES[origin.name].credit
        if origin.kind == "sample" and origin.name in SAMPLES
        else origin.title
    )
    kind = f"A {len(graph.parts)}-partite graph" if graph.parts else "A graph"
    rule = (
        "A clique has an edge between every two of its vertices"
        + " that lie in different parts" * bool(graph.parts)
    )
    if graph.ignored:
        rule += ", except " + listed(
            f"between {graph.parts[p]} and {graph.parts[q]}" for p, q in graph.ignored
        )
    how = (
        "its bitset engine"
        if algorithm.run is None
        else f"{algorithm.title} ({algorithm.citation})"
    )
    sentences = [
        f"{kind} of "
        f"{counted(graph.vertex_count, 'vertex', 'vertices')}{f' ({sizes})' if sizes else ''} "
        f"and {counted(graph.edge_count, 'edge')} was analysed ({source})",
        *(
            [f"It was first narrowed to {listed(_narrowing(origin.narrowing))}"]
            if origin.narrowing.keys() - {"ignore_pair"}
            else []
        ),
        f"{rule}; the goal was {GOALS[found.query.goal]}",
        f"K-Partite Explorer {version()} searched for "
        f"{describe_query(graph, found.query)}, with {how}, and found {found.summary()}",
    ]
    return " ".join([". ".join(sentences) + ".", *(step.words for step in steps)])


def _narrowing(options: Mapping[str, Any]) -> Iterator[str]:
    for name in ("parts", "relations"):
        if options.get(name):
            yield f"the {name} {listed(options[name])}"
    for pair, least in options.get("min_weight", {}).items():
        which = "edges" if pair == "*" else f"{pair.replace(',', '–')} edges"
        yield f"{which} with a weight of at least {least:g}"
    if options.get("without"):
        yield f"all vertices but {listed(options['without'])}"
    for part, most in options.get("max_degree", {}).items():
        yield f"vertices{f' in {part}' * (part != '*')} with at most {counted(most, 'edge')}"
    if options.get("general"):
        yield "a graph without parts"
