"""A link that restores a sample or a generated graph, with the algorithm and lower bound."""

import json
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import streamlit as st

from kpcore.files.formats.snapshot import DAMAGE
from kpcore.inputs.generators.generator_list import generate, generated_origin
from kpcore.inputs.samples.sample_list import SAMPLES, needs_download
from kpcore.model.errors import InputError, choose
from kpcore.model.limits import smaller_limits
from kpcore.model.query import make_query
from kpcore.search.algorithm_list import algorithm_named
from kpui.state.shared_samples import sample_graph
from kpui.state.workspace import TraceChoice, Workspace

LINKED_VERTICES, LINKED_EDGES = 20_000, 2_000_000  # a link must not start heavy work unasked
_NAMES = {"sample", "generate", "options", "algorithm", "against", "lb", "query", "around", "size"}


def restore(workspace: Workspace, link: Mapping[str, str]) -> str | None:
    """Open what the link names. Returns what is wrong with it, if anything."""
    if not link.keys() & _NAMES:
        return None
    try:
        if "sample" in link:
            name = choose(link["sample"], SAMPLES, "sample")
            if needs_download(name):
                raise InputError(
                    f"The sample {name} has to be downloaded first, on the Graph page."
                )
            workspace.open(*sample_graph(name))
        elif "generate" in link:
            options = json.loads(link.get("options", "{}"))
            with smaller_limits(LINKED_VERTICES, LINKED_EDGES):
                workspace.open(
                    generate(link["generate"], **options),
                    generated_origin(link["generate"], options),
                )
        workspace.linked = bool(link.keys() & {"sample", "generate"})
        workspace.ask(
            make_query(**json.loads(link.get("query", "{}")), lb=json.loads(link.get("lb", "null")))
        )
        choice = TraceChoice(
            algorithm_named(link["algorithm"]).name if "algorithm" in link else None
        )
        if "against" in link:
            st.session_state.rival = algorithm_named(link["against"]).name
        around = tuple(
            workspace.graph.vertex(label) for label in json.loads(link.get("around", "[]"))
        )
        workspace.tracing = replace(
            choice, around=around, size=min(max(int(link.get("size", choice.size)), 6), 60)
        )
    except InputError as fault:
        return f"This link is not quite right, so part of it was ignored. {fault}"
    except DAMAGE:
        return "This link is damaged, so part of it was ignored."
    return None


def forget() -> None:
    """Take a link that has been followed out of the address, or a reload would undo later work."""
    for name in _NAMES & st.query_params.keys():
        del st.query_params[name]


def publish(workspace: Workspace, algorithm: str, rival: str | None, restart: bool) -> None:
    """Put the traced search in the address bar. The player keeps the step there."""
    origin, query, choice = workspace.origin, workspace.query, workspace.tracing
    link: dict[str, Any] = {}
    if origin.kind in ("sample", "generate") and not origin.narrowing:
        link = {origin.kind: origin.name, "algorithm": algorithm}
        if rival:
            link["against"] = rival
        rest = {
            name: value
            for name, value in vars(query).items()
            if value and name not in ("lb", "algorithm") and value != "maximal"
        }
        extras = {
            "options": origin.options,
            "lb": query.lb,
            "query": rest,
            "around": list(workspace.graph.keys[list(choice.around)]),
        }
        link |= {
            name: json.dumps(value, separators=(",", ":"))
            for name, value in extras.items()
            if value
        }
        if choice.around:
            link["size"] = str(choice.size)
    shown = st.query_params.to_dict()
    step = shown.pop("step", None)
    restart = restart or bool(rival and step)  # two searches have no one step
    if shown != link or restart:
        st.query_params.from_dict(link | ({"step": step} if step and not restart else {}))
