"""What a clique or a module lacks."""

import pandas as pd

from kpcore.analysis.modules import Module
from kpcore.analysis.near_misses import near_misses
from kpcore.model.arrays import Array
from kpcore.model.errors import counted, listed
from kpcore.model.graph import Graph
from kpui.cliques.findings import Findings
from kpui.widgets import text

SHOWN = 500


def module_facts(findings: Findings, module: Module) -> None:
    graph, best = module.graph, module.cliques[0]
    names = graph.names[findings.modules.found.vertices(best)]
    text.plain(f"{listed(names, most=40)}.", f"Its best clique, number {findings.numbers[best]}:")
    lacking = module.possible_edges - module.edges
    text.plain(
        f"It has {module.edges:,} of {counted(module.possible_edges, 'possible edge')}.",
        f"{module.density_words.capitalize()}.",
    )
    if lacking:
        ends = graph.names[module.missing_edges(SHOWN)]
        cut = f" (the first {SHOWN})" * (lacking > SHOWN)
        text.table("Missing edges", {f"Missing edge{cut}": ends[:, 0], "to": ends[:, 1]})


def near_misses_of(graph: Graph, number: int, vertices: Array) -> None:
    outsiders, members, lacking = near_misses(graph, vertices)
    table = pd.DataFrame({"missing": lacking, "vertex": outsiders, "name": graph.names[members]})
    grouped = table.groupby(["missing", "vertex"])["name"].agg(" and ".join).reset_index()
    text.plain(
        f"{counted(len(grouped), 'vertex', 'vertices')} would join it but for one or two edges.",
        f"Clique {number}:",
    )
    if grouped.empty:
        return
    shown = grouped.head(SHOWN)
    columns: text.Columns = {
        "Vertex": graph.names[shown["vertex"]],
        "Part": [text.part_label(graph, part) for part in graph.part_of[shown["vertex"]]],
        "Has no edge to": shown["name"],
    }
    text.table(f"Near misses of clique {number}", columns)
