"""What every page shares: navigation, the look, and the line that names the graph and query."""

import logging
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from html import escape

import streamlit as st

from kpcore.describe import describe_query
from kpcore.engine import warmup
from kpcore.errors import InputError, counted
from kpui import session, text
from kpui.components import asset
from kpui.server import SITE
from kpui.workspace import Workspace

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
    st.session_state[_THROUGH_APP] = True
    st.set_page_config("K-Partite Explorer", asset("icon.svg"), layout="wide")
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
def page() -> Iterator[Workspace]:
    """The frame of a page. Whatever goes wrong inside becomes a sentence."""
    if not st.session_state.get(_THROUGH_APP):
        # Until st.navigation has run once, Streamlit serves a link into pages/ without app.py.
        run_app()
        st.stop()
    st.html(f"<style>{asset('app.css')}</style>")
    workspace = session.current()
    workspace.shown_query = None
    context_line = st.empty()
    _name_the_work(context_line, workspace)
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
    _name_the_work(context_line, workspace)
    warmup.start()  # last, so that the first page never waits for it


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


def _name_the_work(slot: st.delta_generator.DeltaGenerator, workspace: Workspace) -> None:
    graph, query = workspace.graph, workspace.shown_query or workspace.query
    algorithm = "" if query.algorithm == "engine" else f", by {query.algorithm}"
    slot.html(
        f'<p class="kpx-context"><span>Graph</span> <b>{escape(workspace.origin.title)}</b> '
        f"({graph.summary()}) <span>Query</span> "
        f"{escape(describe_query(graph, query))}{algorithm}</p>"
    )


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
