"""How a graph, cliques, modules, a picture and a trace show themselves in Jupyter."""

from collections.abc import Iterable, Sequence
from html import escape
from typing import Any

import numpy as np

from kpcore.analysis.modules import MODULES_ARE, Modules
from kpcore.files.doubt import CHECK
from kpcore.files.options import in_python
from kpcore.model.cliques import Cliques
from kpcore.model.display import as_html
from kpcore.model.graph import Graph
from kpcore.model.wording import describe_query
from kpcore.output.pictures.picture import Picture
from kpcore.output.pictures.style import part_style
from kpcore.output.player.bundle import player_page
from kpcore.search.checking import PATIENCE_SECONDS, Check
from kpcore.search.trace import trace as record
from kpcore.search.tracing.events import Trace

ROWS, NAMES, NOTES = 10, 6, 20
PLAYER_HEIGHT = 640
_LEFT = 'style="text-align:left"'
_FLAGGED = ' style="border-left:4px solid #e69f00;padding-left:8px"'


def framed(*pieces: str) -> str:
    """The classes keep MathJax 2 and 3 from taking a label between dollar signs for a formula."""
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(pieces)}</div>'


def paragraph(words: str, lead: str = "", flagged: bool = False) -> str:
    bold = f"<b>{escape(lead)}</b> " * bool(lead)
    return f"<p{_FLAGGED * flagged}>{bold}{escape(words)}</p>"


def _table(titles: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    def cell(value: object) -> str:
        if isinstance(value, str):
            return f"<td {_LEFT}>{escape(value)}</td>"
        return f"<td>{value:.2f}</td>" if isinstance(value, float) else f"<td>{value:,}</td>"

    head = "".join(f"<th {_LEFT}>{escape(title)}</th>" for title in titles)
    body = "".join(f"<tr>{''.join(map(cell, row))}</tr>" for row in rows)
    return f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>" * bool(body)


def _some(names: Sequence[str], total: int) -> str:
    return "; ".join(names[:NAMES]) + f" and {total - NAMES:,} more" * (total > NAMES)


def _block_titles(graph: Graph) -> list[str]:
    return [
        f"{part_style(index).glyph}\N{NO-BREAK SPACE}{name}"
        for index, name in enumerate(graph.blocks)
    ]


def _members(groups: Cliques, row: int) -> list[str]:
    graph, vertices = groups.graph, groups.vertices(row)
    blocks = np.split(graph.names[vertices], np.searchsorted(vertices, graph.starts[1:-1]))
    return [_some(names[:NAMES].tolist(), len(names)) for names in blocks]


def _rest(total: int) -> str:
    return paragraph(f"The first {ROWS} of {total:,}; to_frame() has them all.") * (total > ROWS)


@as_html.register
def _graph(graph: Graph) -> str:
    blocks = zip(_block_titles(graph), np.split(graph.names, graph.starts[1:-1]), strict=True)
    parts = [(title, len(each), _some(each[:NAMES].tolist(), len(each))) for title, each in blocks]
    pairs = [
        (f"{graph.parts[p]} – {graph.parts[q]}", "need none" if (p, q) in graph.ignored else edges)
        for (p, q), edges in (graph.pair_edges.items() if len(graph.parts) <= 5 else ())
    ]
    checks = [note for note in graph.notes if note.startswith(CHECK)]
    others = [note for note in graph.notes if not note.startswith(CHECK)]
    return framed(
        paragraph(graph.summary(), "Graph:"),
        _table(("part", "vertices", "such as"), parts),
        _table(("pair", "edges"), pairs),
        *(paragraph(f"{note} {in_python(note)}", flagged=True) for note in checks),
        *map(paragraph, others[:NOTES]),
        paragraph("The attribute notes has more.") * (len(others) > NOTES),
    )


@as_html.register
def _cliques(found: Cliques) -> str:
    graph, first = found.graph, found[:ROWS]
    work = "; ".join(f"{name} {count:,}" for name, count in found.work.items())
    rows = [
        (row, int(first.sizes[row]), int(first.edge_counts[row]), *_members(first, row))
        for row in range(len(first))
    ]
    return framed(
        paragraph(
            f"Query: {describe_query(graph, found.query)}.",
            f"{found.summary()}.",
            flagged=not found.complete,
        ),
        _table(("", "size", "edges", *_block_titles(graph)), rows),
        _rest(len(found)),
        paragraph(work, "Work:") * (found.query.algorithm != "engine"),
        paragraph("They were counted or streamed, and not kept.") * (found.count > len(found)),
    )


@as_html.register
def _modules(themes: Modules) -> str:
    first = themes[:ROWS]
    rows = [
        (each.number, each.surprise, len(each.cliques), each.density, *_members(first.groups, row))
        for row, each in enumerate(first.each)
    ]
    titles = ("module", "surprise", "cliques", "density", *_block_titles(themes.found.graph))
    return framed(
        paragraph(MODULES_ARE * bool(themes), themes.headline(), flagged=not themes.complete),
        _table(titles, rows),
        _rest(len(themes)),
    )


@as_html.register
def _picture(picture: Picture) -> str:
    svg = picture.svg().replace('style="', 'style="max-width:100%;height:auto;', 1)
    return framed(svg)


@as_html.register
def _player(trace: Trace) -> str:
    """In a frame of its own, so that it shares no keys or styles with the notebook or another."""
    words = paragraph(f"{len(trace):,} steps, {trace.cliques.summary()}.", f"{trace.title}:")
    if not len(trace):
        return framed(words)
    return framed(
        words,
        f'<iframe title="The search of {escape(trace.title)}, step by step" '
        f'sandbox="allow-scripts" allow="fullscreen *" width="100%" height="{PLAYER_HEIGHT}" '
        f'style="border:0" srcdoc="{escape(player_page(trace, embedded=True))}"></iframe>',
    )


@as_html.register
def _check(check: Check) -> str:
    verdict = framed(paragraph(check.reason, flagged=not check))
    if check.graph is None:
        return verdict
    options: dict[str, Any] = vars(check.query) | {"algorithm": check.function}
    try:
        steps = record(check.graph, **options, max_steps=2000, timeout=PATIENCE_SECONDS)
    except Exception:  # noqa: BLE001 - the verdict has told of it
        return verdict
    return verdict + _player(steps)
