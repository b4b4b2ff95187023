"""`read`: files and data frames, or a sample, under the input options."""

from dataclasses import replace
from typing import Any

import numpy as np

from kpcore.files.fragment import Edges, Fragment, Labels, column
from kpcore.files.joining.assemble import assemble
from kpcore.files.joining.leaving_out import without_hubs
from kpcore.files.options import ReadOptions, in_python, read_options
from kpcore.files.reading import Input, load, read_sources
from kpcore.inputs.samples.sample_list import sample
from kpcore.model.arrays import Array, texts
from kpcore.model.attended import progress_bar
from kpcore.model.errors import InputError
from kpcore.model.graph import Graph, renumbered
from kpcore.model.set_intersection import elements_part

SAMPLE_PREFIX = "sample:"


def read(*inputs: Input | Graph, **options: Any) -> Graph:
    """One graph from files and data frames, in any order, or from "sample:NAME" or a graph.

    The keywords are the input options of the command line, such as `general=True`,
    `parts=["drug", "gene"]` or `min_weight={("drug", "gene"): 0.5}`. `graph.notes` says how the
    files were understood, and what was merged or dropped.
    """
    chosen = read_options(**options)
    if not inputs:
        raise InputError("Give at least one file, or sample:NAME.")
    files = [given for given in inputs if not isinstance(given, Graph) and not _is_sample(given)]
    if len(files) == len(inputs):
        try:
            with progress_bar("Reading") as tick:
                return read_sources(load(files), chosen, tick)
        except InputError as fault:
            if hint := in_python(str(fault)):
                fault.add_note(hint)
            raise
    if len(inputs) > 1:
        raise InputError(
            "A sample is a whole graph; give it alone, or `kpx convert` it to a file first."
        )
    (given,) = inputs
    graph = given if isinstance(given, Graph) else sample(str(given).removeprefix(SAMPLE_PREFIX))
    return narrowed(graph, chosen)


def _is_sample(given: Input) -> bool:
    return isinstance(given, str) and given.startswith(SAMPLE_PREFIX)


def narrowed(graph: Graph, options: ReadOptions) -> Graph:
    """A graph that is already in memory, with only what the options keep."""
    return without_hubs(_joined_again(graph, options), options)


def _joined_again(graph: Graph, options: ReadOptions) -> Graph:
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
    notes = tuple(dict.fromkeys((*graph.notes, *result.notes[1:])))
    if result.parts and len(graph.withheld):
        earlier = renumbered(graph.withheld, _numbers_in(result, graph, options))
        result = replace(result, withheld=np.union1d(result.withheld, earlier))
    # Ignoring a pair, or dropping a part, leaves the other implied edges as implied as they were.
    elements = elements_part(graph) if len(result.parts) > 2 else None
    name = None if elements is None else _new_name(graph.parts[elements], options)
    former = result.parts.index(name) if name in result.parts else None
    return replace(result, notes=notes, former_elements=former)


def _new_name(part: str, options: ReadOptions) -> str:
    renames = {old.casefold(): new for old, new in options.rename_part.items()}
    return renames.get(part.casefold(), part)


def _numbers_in(new: Graph, old: Graph, options: ReadOptions) -> Array:
    """For each vertex, its number once the options have been applied, or -1."""
    numbers = {
        (new.parts[part], label): vertex
        for vertex, (part, label) in enumerate(zip(new.part_of, new.ids, strict=True))
    }
    parts = texts([_new_name(part, options) for part in old.blocks])[old.part_of]
    return np.array([numbers.get(key, -1) for key in zip(parts, old.ids, strict=True)])
