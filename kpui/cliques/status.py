"""The search while it runs, and what it came to."""

import pandas as pd
import streamlit as st

from kpcore.analysis.why_empty import why_empty
from kpcore.files.joining.slips import CHAIN_BUTTON, is_chain, likely_same_parts, unjoined_pairs
from kpcore.model.cliques import Cliques
from kpcore.model.errors import listed
from kpcore.output.repeat_commands import commands
from kpui.state.workspace import MEMORY_MIB, Workspace
from kpui.widgets import charts, text
from kpui.widgets.progress_bar import watch


def result_or_progress(workspace: Workspace) -> Cliques | None:
    """The cliques to browse, or None after showing why there are none yet."""
    job = workspace.searching()
    if not job.done:
        watch(job, "search")
        return None
    found = job.result()
    if not found.complete:
        _partial(workspace, found)
    if found.count and not len(found):
        text.plain("They were counted and not kept.", found.summary())
        table = pd.DataFrame(
            {"vertices": list(found.by_size), "cliques": list(found.by_size.values())}
        )
        st.altair_chart(charts.bars(table, "vertices", "Cliques of each size"))
        st.button("List them instead", on_click=workspace.forget_result)
    elif found.complete and not found.count:
        with st.spinner("Looking for the reason"):
            reason = workspace.remember(
                "result advice", found, lambda: why_empty(found.graph, found.query)
            )
        text.notice(f"No cliques. {reason}")
        if is_chain(found.graph) and not likely_same_parts(found.graph):
            st.button(CHAIN_BUTTON, type="primary", on_click=_chain, args=(workspace,))
    elif found.essential is not None and found.count > 1:
        first = found.vertices(0)
        names = [
            found.graph.names[vertex]
            for vertex in first
            if found.graph.ids[vertex] in found.essential
        ]
        text.plain(
            listed(names) or "none.", "Essential vertices, which are in every one of these cliques:"
        )
    return found if len(found) else None


def _chain(workspace: Workspace) -> None:
    graph, now = workspace.graph, workspace.narrowing
    apart = [[graph.parts[p], graph.parts[q]] for p, q in unjoined_pairs(graph)]
    workspace.narrow({**now, "ignore_pair": [*now.get("ignore_pair", ()), *apart]})


def _partial(workspace: Workspace, found: Cliques) -> None:
    budget = f" The budget is {MEMORY_MIB} MiB." if found.stopped == "memory" else ""
    with st.container(horizontal=True, vertical_alignment="center"):
        text.notice(f"{found.summary()}.{budget}", "warning")
        if found.stopped == "memory":
            st.button("Count them all", on_click=workspace.forget_result, kwargs={"counting": True})
            with st.popover("Stream them to a file"):
                text.small("The command line writes cliques as it finds them, in constant memory.")
                st.code(
                    "\n".join(commands(workspace.origin, found.query, output="cliques.parquet")),
                    "bash",
                    wrap_lines=True,
                )
        elif found.stopped != "limit":
            st.button("Search again", on_click=workspace.forget_result)
