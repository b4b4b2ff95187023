"""`read`: files, or a sample, under the input options."""

from dataclasses import replace
from typing import Any

import numpy as np

from kpcore.files.fragment import Edges, Fragment, Labels, column
from kpcore.files.joining.assemble import assemble
from kpcore.files.options import ReadOptions, read_options
from kpcore.files.reading import Input, load, read_sources
from kpcore.inputs.samples.sample_list import sample
from kpcore.model.arrays import texts
from kpcore.model.errors import InputError
from kpcore.model.graph import Graph

SAMPLE_PREFIX = "sample:"


def read(*inputs: Input, **options: Any) -> Graph:
    """One graph from one or more files, in any order, or from "sample:NAME".

    The keywords are the input options of the command line, such as `general=True`,
    `parts=["drug", "gene"]` or `min_weight={("drug", "gene"): 0.5}`. `graph.notes` says how the
    files were understood, and what was merged or dropped.
    """
    chosen = read_options(**options)
    if not inputs:
        raise InputError("Give at least one file, or sample:NAME.")
    samples = [
        given for given in inputs if isinstance(given, str) and given.startswith(SAMPLE_PREFIX)
    ]
    if not samples:
        return read_sources(list(map(load, inputs)), chosen)
    if len(inputs) > 1:
        raise InputError(
            "A sample is a whole graph; give it alone, or `kpx convert` it to a file first."
        )
    return narrowed(sample(samples[0].removeprefix(SAMPLE_PREFIX)), chosen)


def narrowed(graph: Graph, options: ReadOptions) -> Graph:
    """A graph that is already in memory, with only the parts, relations and weights asked for."""
    if not (
        options.general
        or options.parts
        or options.relations
        or options.ignore_pair
        or options.chain
        or options.min_weight
        or options.rename_part
        or options.ignore_case
    ):
        return graph
    ids = column(graph.keys if options.general else graph.ids)
    parts = column(texts(graph.blocks)[graph.part_of])
    data = {key: column(values) for key, values in graph.vertex_data.items()}
    ends = [Labels(ids.take(end), parts.take(end)) for end in graph.edges]
    weights = graph.edge_data.get("weight")
    edge_data = {key: column(values) for key, values in graph.edge_data.items() if key != "weight"}
    fragment = Fragment(
        "The graph",
        "narrowed",
        [Labels(ids, parts, names=column(graph.names), data=data)],
        [Edges(ends[0], ends[1], None if weights is None else np.array(weights), edge_data)],
        parts=graph.parts,
        ignored=[(graph.parts[p], graph.parts[q]) for p, q in graph.ignored],
    )
    result = assemble([fragment], options)
    return replace(result, notes=tuple(dict.fromkeys((*graph.notes, *result.notes[1:]))))
