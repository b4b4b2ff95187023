"""What every page shares: navigation, the look, and the line that names the graph and query."""

import logging
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from html import escape

import streamlit as st

from kpcore.model.errors import InputError, counted
from kpcore.model.wording import describe_query
from kpcore.search.engine import warmup
from kpui.server import SITE
from kpui.state import session
from kpui.state.server_internals import hide_streamlits_cards, keep_uploads_in_memory
from kpui.state.workspace import Workspace
from kpui.widgets import text
from kpui.widgets.components import asset, component

PAGES = {
    "home": "home",
    "graph": "hub",
    "cliques": "table_rows",
    "trace": "account_tree",
    "compare": "compare_arrows",
    "learn": "school",
}
_THROUGH_APP = "through_app"


def page_file(name: str) -> str:
    return str(SITE / "pages" / f"{name}.py")


def run_app() -> None:
    keep_uploads_in_memory()
    st.session_state[_THROUGH_APP] = True
    st.set_page_config("K-Partite Explorer", asset("icon.svg"), layout="wide")
    hide_streamlits_cards()
    pages = [
        st.Page(
            page_file(name),
            title=name.title(),
            icon=f":material/{icon}:",
            url_path=name,
            default=name == "home",
        )
        for name, icon in PAGES.items()
    ]
    st.navigation(pages, position="top").run()


@contextmanager
def page(own_graphs: bool = False) -> Iterator[Workspace]:
    """The frame of a page. Whatever goes wrong inside becomes a sentence.

    A page with `own_graphs` shows other graphs than the workspace's.
    """
    if not st.session_state.get(_THROUGH_APP):
        # Until st.navigation has run once, Streamlit serves a link into pages/ without app.py.
        run_app()
        st.stop()
    st.html(f"<style>{asset('app.css')}</style>")
    with st.container(key="unseen"):
        workspace = session.current()
        component("tab_memory")(
            key="tab", data=session.greeting(), on_previous_change=session.resume
        )
        component("steady_tabs")(key="steady_tabs")
    workspace.shown_query = None
    context_line = st.empty()
    context_line.html(_context(workspace, own_graphs))
    with st.container():  # always there, so that the page below is not built anew without it
        _report_bad_link()
    if lost := workspace.stars_left_behind:
        workspace.stars_left_behind = 0
        st.toast(
            f"This graph lacks {counted(lost, 'starred clique')}. Undo, on the Graph page, goes "
            "back to the graph with all your stars and notes.",
            icon=":material/star:",
            duration="long",
        )
    with guarded():
        yield workspace
    context_line.html(_context(workspace, own_graphs))  # the page may have changed the work
    warmup.start(apart=True)  # last, so that the first page never waits for it


@contextmanager
def guarded() -> Iterator[None]:
    try:
        yield
    except InputError as fault:
        text.notice(str(fault), "error")
    except MemoryError:
        text.notice(
            "There is not enough memory for that; try a smaller graph or higher bounds.", "error"
        )
    except Exception:
        logging.getLogger(__name__).exception("A page failed")
        text.notice(
            "Something went wrong in the app; the terminal has the details. Your graph and "
            "results are kept.",
            "error",
        )


def _context(workspace: Workspace, own_graphs: bool) -> str:
    title = f"<b>{escape(workspace.origin.title)}</b>"
    if own_graphs:
        words = "Each lesson has its own."
    else:
        graph, query = workspace.graph, workspace.shown_query or workspace.query
        algorithm = "" if query.algorithm == "engine" else f", by {query.algorithm}"
        words = (
            f"{title} ({graph.summary()}) "
            f"<span>Query</span> {escape(describe_query(graph, query))}{algorithm}"
        )
    return f'<p class="kpx-context"><span>Graph</span> {words}</p>'


def lazy_tabs(panels: Mapping[str, Callable[[], None]], key: str) -> None:
    """Tabs of which only the open one does any work."""
    for tab, panel in zip(
        st.tabs(list(panels), key=key, on_change="rerun"), panels.values(), strict=True
    ):
        if tab.open:
            with tab, guarded():
                panel()


def go_to(name: str) -> None:
    st.switch_page(page_file(name))


def _report_bad_link() -> None:
    if problem := st.session_state.get(session.LINK_PROBLEM):
        words, button = st.columns([11, 1], vertical_alignment="center")
        with words:
            text.notice(problem, "warning")
        button.button("Dismiss", on_click=st.session_state.pop, args=(session.LINK_PROBLEM, None))
