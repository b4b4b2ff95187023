"""What every lesson is made of: words beside an example, a question, and a way onward."""

from collections.abc import Callable, Sequence
from threading import Event
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from kpcore.model.cliques import Cliques
from kpcore.model.graph import Graph
from kpcore.model.origin import Origin
from kpcore.model.query import Query
from kpcore.model.wording import written_cliques
from kpcore.search.find import find
from kpui import shell
from kpui.state import jobs
from kpui.state.shared_samples import sample_graph
from kpui.state.workspace import TraceChoice, Workspace
from kpui.widgets import text
from kpui.widgets.edge_editor import edge_editor
from kpui.widgets.progress_bar import watch


def opening(title: str, words: str) -> tuple[DeltaGenerator, DeltaGenerator]:
    """The column of words, which the question goes on with, and the column for the example."""
    left, right = st.container(key="lesson_columns").columns(2, gap="large")
    left.subheader(title, anchor=False)
    left.markdown(words)
    return left, right


def editable_sample(name: str, key: str, height: int = 300) -> tuple[Graph, Origin]:
    """A sample whose edges the student can change."""
    original, origin = sample_graph(name)

    def change(graph: Graph) -> None:
        st.session_state[key] = graph

    graph: Graph = st.session_state.get(key, original)
    edge_editor(graph, key, change, height)
    if graph is original:
        return graph, origin
    st.button(
        "Put the edges back",
        icon=":material/undo:",
        type="tertiary",
        on_click=change,
        args=(original,),
    )
    return graph, Origin(f"{origin.title}, edited")


def searched(
    workspace: Workspace, example: str, graph: Callable[[], Graph], **options: Any
) -> Cliques | None:
    """The engine's answer, or None while it works or if it was stopped."""

    def search(report: jobs.Report, cancel: Event) -> Cliques:
        return find(graph(), **options, progress=jobs.relay(report), cancel=cancel)

    job = workspace.job("lesson", (example, options), search)
    if not job.done:
        watch(job, "lesson")
    elif job.result().proven:
        return job.result()
    else:
        st.button(
            "The search was stopped. Run it again", on_click=workspace.drop_job, args=("lesson",)
        )
    return None


def written(found: Cliques, most: int = 8) -> str:
    shown = written_cliques(found[:most])
    return " ".join(shown) + f" and {len(found) - most:,} more" * (len(found) > most) or "none"


def question(prompt: str, answer: int | str, because: str, choices: Sequence[str] = ()) -> None:
    """`answer` is computed from the example as it stands, so the question follows its changes."""
    with st.container(border=True, key="question"):
        text.plain(prompt, "Question.")
        key = f"answer_{hash((prompt, because))}"
        with st.container(horizontal=True, vertical_alignment="center"):
            if choices:
                given: object = st.radio(
                    "Your answer",
                    choices,
                    None,
                    horizontal=True,
                    key=key,
                    label_visibility="collapsed",
                )
            else:
                given = st.number_input(
                    "Your answer",
                    0,
                    value=None,
                    key=key,
                    placeholder="Your answer, then Enter",
                    label_visibility="collapsed",
                    width=230,
                )
            shown = st.button("Show the answer", type="tertiary")
        if given == answer:
            text.notice(f"Right. {because}", "good")
        elif shown:
            text.notice(f"It is {answer}. {because}")
        elif given is not None:
            text.notice("Not quite; look at the example again.")


def step_through(
    workspace: Workspace, graph: Graph, origin: Origin, query: Query, algorithm: str
) -> None:
    workspace.open(graph, origin, query)
    workspace.trace_with(TraceChoice(algorithm))
    shell.go_to("trace")


def onward(
    workspace: Workspace, graph: Graph, origin: Origin, query: Query, algorithm: str
) -> None:
    with st.container(horizontal=True, key="onward"):
        if st.button("Step through it in Trace", icon=":material/account_tree:"):
            step_through(workspace, graph, origin, query, algorithm)
        if st.button("Open it in Cliques", icon=":material/table_rows:"):
            workspace.open(graph, origin, query)
            shell.go_to("cliques")
