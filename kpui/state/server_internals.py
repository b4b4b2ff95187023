"""All our use of what Streamlit and Starlette do not promise to keep.

test_server_internals.py fails when any of it changes.
"""

import sys

import streamlit as st
from starlette.formparsers import MultiPartParser
from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx


def session_id() -> str:
    context = get_script_run_ctx()
    return context.session_id if context else ""


def is_connected(session: str) -> bool:
    return not runtime.exists() or runtime.get_instance().is_active_session(session)


def keep_uploads_in_memory() -> None:
    """Streamlit holds an upload in memory anyway, and a temporary file fails on a full disk."""
    MultiPartParser.spool_max_size = sys.maxsize


def hide_streamlits_cards() -> None:
    """Its offers to install agent skills lie over our controls.

    The setting that withholds them would also keep the app's address out of the terminal.
    """
    st.html(
        '<style>[data-testid="stSkillsNudge"], [data-testid="stSkillsInstallCallout"] '
        "{ display: none; }</style>"
    )
