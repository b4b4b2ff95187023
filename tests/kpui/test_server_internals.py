"""What we lean on in Streamlit's and Starlette's private parts."""

import asyncio
import os
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from playwright.sync_api import expect
from starlette.datastructures import Headers
from starlette.formparsers import MultiPartParser

from kpui.state.server_internals import keep_uploads_in_memory
from tests.conftest import ROOT
from tests.kpui.driver import PATIENCE, Server

ROLL_CALL = """
import streamlit as st
from kpui.state.server_internals import is_connected, session_id

sessions = st.cache_resource(lambda: {})()
sessions[session_id()] = None

@st.fragment(run_every=0.2)
def roll_call():
    st.text(f"connected: {[is_connected(session) for session in list(sessions)]}")

roll_call()
"""


def test_sessions_are_told_apart_and_a_closed_one_is_missed(browser, save, tmp_path):
    script = save("roll_call.py", ROLL_CALL)
    command = (
        sys.executable,
        "-m",
        "streamlit",
        "run",
        script,
        "--server.headless=true",
        "--server.address=127.0.0.1",
        "--browser.gatherUsageStats=false",
        "--server.port",
    )
    with Server(tmp_path, command) as server, browser.new_context() as context:
        first, second = context.new_page(), context.new_page()
        for page, seen in ((first, "[True]"), (second, "[True, True]")):
            page.goto(server.url, timeout=PATIENCE)
            expect(page.get_by_text(f"connected: {seen}")).to_be_visible()
        first.close()
        expect(second.get_by_text("connected: [False, True]")).to_be_visible()


def test_a_large_upload_needs_no_temporary_file(monkeypatch):
    async def body():
        yield b'--x\r\nContent-Disposition: form-data; name="f"; filename="f"\r\n\r\n'
        yield bytes(2**21) + b"\r\n--x--\r\n"

    def goes_to_disk():
        parser = MultiPartParser(
            Headers({"content-type": "multipart/form-data; boundary=x"}), body()
        )
        with ThreadPoolExecutor() as pool:  # the browser's driver has this thread's event loop
            upload = pool.submit(asyncio.run, parser.parse()).result()["f"]
        with upload.file:
            return upload.file.name is not None

    monkeypatch.setattr(MultiPartParser, "spool_max_size", 2**20)
    assert goes_to_disk()
    keep_uploads_in_memory()
    assert not goes_to_disk()


@pytest.mark.parametrize(
    "command",
    [
        ("kpcli", "app", "--port"),
        ("streamlit", "run", ROOT / "app.py", "--server.headless=false", "--server.port"),
    ],
    ids=["kpx", "streamlit"],
)
def test_streamlits_offer_of_skills_stays_hidden(command, visit, tmp_path):
    (tmp_path / ".cursor").mkdir()  # it is made to those who have a coding agent, and a screen
    desktop = {
        "HOME": str(tmp_path),
        "DISPLAY": "",
        "PATH": str(tmp_path),  # with BROWSER, so that no window opens
        "BROWSER": shutil.which("true"),
        "PYTHONUNBUFFERED": "1",
    }
    with Server(tmp_path, (sys.executable, "-m", *command), env=os.environ | desktop) as server:
        visitor = visit("/graph", server)
        offer = visitor.page.get_by_test_id("stSkillsNudge")
        expect(offer).to_be_attached()
        assert not offer.is_visible()
        visitor.go("Home")
        assert not offer.is_visible()
        assert server.url in server.log.read_text()
