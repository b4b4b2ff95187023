"""The report, put together."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
from jinja2 import Template

from kpcore.analysis.against_shuffles import ShuffleTest
from kpcore.analysis.leads.public import CAUTION
from kpcore.analysis.modules import MODULES_ARE, Modules
from kpcore.analysis.surprise import BEYOND_CHANCE, LIMITS, MEANING, best_first
from kpcore.analysis.why_empty import why_empty
from kpcore.files.doubt import CHECK
from kpcore.model.arrays import Array
from kpcore.model.cliques import STOP_REASONS
from kpcore.model.errors import counted, listed
from kpcore.model.progress import Tick, stretch
from kpcore.model.shape import pair_densities
from kpcore.model.version import version
from kpcore.model.wording import describe_query, part_title
from kpcore.output.methods_paragraph import methods
from kpcore.output.pictures.drawing import map_picture
from kpcore.output.pictures.style import part_style
from kpcore.output.report.clique_table import MOST_ROWS, CliqueTable, clique_table
from kpcore.output.report.groups import shown_groups, starred_groups
from kpcore.output.report.lead_section import lead_section
from kpcore.output.report.provenance import Provenance
from kpcore.output.saved_workspace import Stars
from kpcore.output.steps import Step, first_steps
from kpcore.output.webpage import asset, page, templates

MOST_BYTES = 10_000_000
_PACKAGE = "kpcore.output.report"
_SPARE_BYTES = 10_000  # for the table's frame, and the words on how it was cut
_SURPRISE_BANDS = {
    "below 1.3": -np.inf,
    "1.3 to 3": BEYOND_CHANCE,
    "3 to 10": 3,
    "10 or more": 10,
}


@dataclass(frozen=True, eq=False)
class Extras:
    """What a report holds only when it is asked to."""

    shuffles: ShuffleTest | None = None
    hits: pd.DataFrame | None = None  # among the modules or, if there are none, the cliques
    steps: Sequence[Step] = ()
    stars: Stars = field(default_factory=dict)


def report_page(
    themes: Modules,
    provenance: Provenance,
    lead_parts: tuple[int, int] | None,
    extras: Extras | None = None,
    tick: Tick = bool,
) -> bytes:
    found, graph, extras = themes.found, themes.found.graph, extras or Extras()
    order = best_first(found, themes.scores)
    leads = lead_parts and lead_section(graph, lead_parts, stretch(tick, 0, 0.7))
    steps = [
        *(first_steps(themes) if found else ()),
        *extras.steps,
        *(leads.steps if leads else ()),
    ]
    content = {
        "themes": themes,
        "found": found,
        "graph": graph,
        "provenance": provenance,
        "question": describe_query(graph, found.query),
        "stopped": found.stopped and STOP_REASONS[found.stopped],
        "why_empty": why_empty(graph, found.query) if found.complete and not found else "",
        "checks": [note for note in graph.notes if note.startswith(CHECK)],
        "notes": [note for note in graph.notes if not note.startswith(CHECK)],
        "pairs": pair_densities(graph),
        "bands": _bands(themes.scores),
        "hub": themes.hubs().hub(),
        "map": map_picture(themes).svg("page") if themes else "",
        "groups": shown_groups(themes, order, stretch(tick, 0.7, 0.9)),
        "stars": len(extras.stars),
        "starred": starred_groups(graph, extras.stars),
        "leads": leads,
        "shuffles": extras.shuffles,
        "hits": _numbered_as_in_the_table(extras.hits, themes, order),
        "methods": methods(provenance.origin, found, steps),
    }
    title = f"Cliques in {provenance.origin.title}"
    room = MOST_BYTES - _SPARE_BYTES - len(_page(title, content, CliqueTable(0, "")))
    tick(0.95)
    return _page(title, content, clique_table(themes, order, room))


def _bands(scores: Array) -> dict[str, int]:
    counts = np.histogram(scores, [*_SURPRISE_BANDS.values(), np.inf])[0]
    return dict(zip(_SURPRISE_BANDS, counts.tolist(), strict=True))


def _numbered_as_in_the_table(
    hits: pd.DataFrame | None, themes: Modules, order: Array
) -> pd.DataFrame | None:
    if hits is None or themes:
        return hits
    return hits.assign(clique=np.argsort(order)[hits["clique"].to_numpy(np.int64) - 1] + 1)


def _page(title: str, content: dict[str, Any], table: CliqueTable) -> bytes:
    body = _template().render(content, table=table)
    style, script = asset(_PACKAGE, "report.css"), asset(_PACKAGE, "report.js")
    return page(title, body, style, script).encode(errors="replace")


def _cell(value: object) -> str:
    if isinstance(value, tuple | list):
        return listed(map(str, value), most=30)
    if isinstance(value, float):
        return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.3g}"
    return f"{value:,}" if isinstance(value, int) else str(value)


@cache
def _template() -> Template:
    environment = templates(_PACKAGE)
    environment.filters |= {"counted": counted, "cell": _cell, "part_title": part_title}
    environment.globals |= {
        "part_style": part_style,
        "version": version(),
        "CAUTION": CAUTION,
        "LIMITS": LIMITS,
        "MEANING": MEANING,
        "MODULES_ARE": MODULES_ARE,
        "MOST_ROWS": MOST_ROWS,
    }
    return environment.get_template("report.html")
