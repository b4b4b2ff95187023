"""Each browser tab's workspace, kept across a reload and dropped some time after the tab closes."""

import secrets
import threading
import time
from dataclasses import dataclass, replace

import streamlit as st

from kpui import server
from kpui.state import links
from kpui.state.server_internals import is_connected, session_id
from kpui.state.shared_samples import sample_graph
from kpui.state.workspace import Workspace

RELOAD_SECONDS = 4  # a search outlives its tab this long, in case the tab is only reloading
# Every closed tab's workspace is kept for a little while, and those of the last few for longer.
SPARED_SECONDS, KEPT_SECONDS, KEPT_WORKSPACES = 60, 1800, 4
LINK_PROBLEM = "link_problem"


@dataclass
class Tab:
    session: str
    missed: float | None = None  # when it was first found to be gone

    def absence(self) -> float:
        """For how many seconds the browser has been gone; 0 while it is connected."""
        if is_connected(self.session):
            self.missed = None
            return 0
        self.missed = self.missed or time.monotonic() - 0.001
        return time.monotonic() - self.missed


_lock = threading.Lock()
_by_token: dict[str, tuple[Tab, Workspace]] = {}


def current() -> Workspace:
    state = st.session_state
    if "workspace" not in state:
        state.token = secrets.token_urlsafe(24)
        _attach(Workspace(*(server.opening[0] if server.opening else sample_graph("bitclq"))))
        # Kept, because the redraw that resumes an earlier workspace would wipe a notice.
        state[LINK_PROBLEM] = links.restore(state.workspace, st.query_params.to_dict())
        links.forget()
    workspace: Workspace = state.workspace
    return workspace


def greeting() -> dict[str, object]:
    """What the browser is told, so that after a reload it can name this workspace."""
    return {"token": st.session_state.token, "answered": st.session_state.get("answered", False)}


def _attach(workspace: Workspace) -> None:
    tab = Tab(session_id())
    workspace.abandoned = lambda: tab.absence() > RELOAD_SECONDS
    st.session_state.workspace = workspace
    with _lock:
        _by_token[st.session_state.token] = tab, workspace
        closed = sorted(
            (absence, token)
            for token, (each, _) in _by_token.items()
            if (absence := each.absence())
        )
        for rank, (absence, token) in enumerate(closed):
            if absence > (KEPT_SECONDS if rank < KEPT_WORKSPACES else SPARED_SECONDS):
                del _by_token[token]


def resume() -> None:
    """Take up the workspace that this tab had before it was reloaded."""
    if st.session_state.get("answered"):
        return
    st.session_state.answered = True
    token = str(st.session_state.tab.get("previous"))
    fresh: Workspace = st.session_state.workspace
    with _lock:
        tab, earlier = _by_token.get(token, (None, None))
        # A link to another graph was opened in this tab: the link wins.
        if tab is None or earlier is None or (fresh.linked and fresh.origin != earlier.origin):
            return
        if tab.absence():
            del _by_token[token]
        else:  # the tab was duplicated, and the first one lives on
            earlier = earlier.copy()
    fresh.forget_result()
    if fresh.linked:
        earlier.tracing = fresh.tracing
        if replace(earlier.query, algorithm="engine") != fresh.query:
            earlier.ask(fresh.query)
    earlier.edition = max(earlier.edition, fresh.edition) + 1
    _attach(earlier)
