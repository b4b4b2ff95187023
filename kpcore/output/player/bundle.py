"""The player, for the app and as one file that works offline."""

import base64
import gzip
import json
import os
from functools import cache

from kpcore.files.raw.whole_file import suffix_of, whole_file
from kpcore.model.errors import InputError, quoted
from kpcore.model.wording import describe_query, part_title
from kpcore.output.pictures.style import part_style
from kpcore.output.saved_trace import to_document, to_json
from kpcore.output.webpage import asset, page
from kpcore.search.tracing.events import Trace

_SCRIPTS = (
    "dom",
    "model",
    "pane_fit",
    "graph_names",
    "graph_editing",
    "graph_pane",
    "tree_extent",
    "tree_zoom",
    "tree_paint",
    "tree_overview",
    "tree_pane",
    "bits_pane",
    "code_pane",
    "glossary",
    "call_stack",
    "paper_note",
    "screen_room",
    "keyboard_turn",
    "quiz_questions",
    "quiz_box",
    "player",
)


def player_asset(name: str) -> str:
    return asset("kpcore.output.player", name)


@cache
def player_script() -> str:
    return "\n".join(player_asset(f"{name}.js") for name in _SCRIPTS)


def player_style() -> str:
    return "\n".join(map(player_asset, ("player.css", "panes.css")))


def payload(trace: Trace) -> str:
    """The saved trace and how to draw it, packed: 100,000 steps are some 30 MB of JSON."""
    graph = trace.cliques.graph
    parts = [
        {
            "title": part_title(name) if graph.parts else "",
            "colour": style.colour,
            "glyph": style.glyph,
            "path": style.path(),
        }
        for name, style in ((name, part_style(index)) for index, name in enumerate(graph.blocks))
    ]
    document = to_document(trace) | {"look": {"parts": parts, "labels": trace.labels}}
    return base64.b64encode(
        gzip.compress(json.dumps(document, default=int).encode(), 3, mtime=0)
    ).decode()


def player_page(trace: Trace, embedded: bool = False) -> str:
    """An `embedded` page has no heading, and no address in which to keep its step."""
    found = trace.cliques
    title = f"{trace.title}: {describe_query(found.graph, found.query)}"
    place, style = ("none", "h1 { display: none; }") if embedded else ("hash", "")
    start = (
        f'mountPlayer(document.getElementById("player"), "{payload(trace)}", '
        f'{{ place: "{place}" }});'
    )
    script = f"{player_script()}\n{start}"
    return page(title, '<div id="player"></div>', player_style() + style, script)


def check_trace_path(path: str | os.PathLike[str]) -> None:
    if suffix_of(path) not in (".json", ".html", ".htm"):
        raise InputError(
            f"{quoted(os.fspath(path))} should end in .json, or in .html for a player."
        )


def save_trace(trace: Trace, path: str | os.PathLike[str]) -> None:
    """Write a trace as .json, which `load_trace` reads, or as a stand-alone .html player."""
    check_trace_path(path)
    with whole_file(path) as file:
        file.write((to_json if suffix_of(path) == ".json" else player_page)(trace).encode())
