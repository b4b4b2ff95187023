"""`write`: a graph, cliques or modules, to a file."""

from kpcore.analysis.modules import Modules
from kpcore.files.raw.whole_file import whole_file
from kpcore.files.writing import PathLike, write_graph
from kpcore.model.cliques import Cliques
from kpcore.model.errors import InputError
from kpcore.model.graph import Graph
from kpcore.output.exports.clique_formats import sink_for, write_all
from kpcore.output.exports.details import module_details


def write(
    graph: Graph | Cliques | Modules,
    path: PathLike,
    *,
    format: str | None = None,
    nodes: PathLike | None = None,
    names: bool = False,
) -> None:
    """Write in the format that `format` or the file's ending names; .gz compresses.

    For a graph, `nodes` is a second file, for a node table. For cliques and modules, `names`
    writes those in place of ids.
    """
    what = graph  # the argument's name is public
    if nodes is not None and not isinstance(what, Graph):
        raise InputError("Only a graph has a node table; drop nodes=.")
    if isinstance(what, Graph):
        write_graph(what, path, format=format, nodes=nodes)
    elif isinstance(what, Cliques | Modules):
        rows, details = (
            (what, None) if isinstance(what, Cliques) else (what.groups, module_details(what))
        )
        rows.check_kept()
        sink = sink_for(format, path)
        with whole_file(path) as file:
            write_all(file, sink, rows, names, details)
    else:
        raise InputError(
            "write takes a graph, cliques or modules. For one clique, write found[:1]; a picture "
            "has save, a trace save_trace, and a data frame to_csv."
        )
