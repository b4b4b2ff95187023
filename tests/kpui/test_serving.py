"""The names and the path under which the app answers, and whose settings count."""

import os
import sys
from contextlib import closing
from http.client import HTTPConnection

import pytest

from kpcore.model.errors import InputError
from kpui import server as launcher
from tests.conftest import ROOT
from tests.kpui.driver import Server

KPX = (sys.executable, "-m", "kpcli", "app", "--no-browser", "--port")
STREAMLIT = (sys.executable, "-m", "streamlit", "run", ROOT / "app.py", "--server.headless=true")


def opens_a_session(server, name, path=""):
    headers = {
        "Host": f"{name}:{server.port}",
        "Origin": f"http://{name}:{server.port}",
        "Connection": "Upgrade",
        "Upgrade": "websocket",
        "Sec-WebSocket-Version": "13",
        "Sec-WebSocket-Key": "A" * 22 + "==",
    }
    with closing(HTTPConnection("127.0.0.1", server.port)) as connection:
        connection.request("GET", f"{path}/_stcore/stream", headers=headers)
        return connection.getresponse().status == 101


@pytest.mark.parametrize("command", [KPX, (*STREAMLIT, "--server.port")], ids=["kpx", "streamlit"])
def test_only_loopback_names_open_a_session(command, tmp_path):
    with Server(tmp_path, command) as server:
        names = ("localhost", "127.0.0.1", "[::1]", "other.example")
        assert [opens_a_session(server, name) for name in names] == [True, True, True, False]


def test_streamlit_run_can_be_given_another_name(tmp_path):
    with Server(
        tmp_path, (*STREAMLIT, "--server.allowedHosts=lab.example", "--server.port")
    ) as app:
        assert opens_a_session(app, "lab.example")


def test_links_keep_the_base_path(visit, tmp_path):
    settings = {
        "STREAMLIT_SERVER_ALLOWED_HOSTS": "127.0.0.1 lab.example",
        "STREAMLIT_SERVER_BASE_URL_PATH": "tools/kpx",
    }
    with Server(tmp_path, env=os.environ | settings) as server:
        assert opens_a_session(server, "lab.example", "/tools/kpx")
        visitor = visit("/tools/kpx/trace?sample=k222&algorithm=bitclq", server)
        link = visitor.sees("Search tree").page.url
        assert link.startswith(f"{server.url}/tools/kpx/trace?sample=k222")
        visit(link, server, beside=visitor).sees("6 vertices, 12 edges")
        assert visitor.click("Save or open").download("Download the trace").startswith(b"{")
        visitor.close().go("Home")
        targets = visitor.page.eval_on_selector_all("a[href]", "all => all.map(a => a.href)")
        assert targets
        assert [to for to in targets if not to.startswith(f"{server.url}/tools/kpx")] == []


def test_the_users_settings_beat_ours_but_never_move_the_address(tmp_path, monkeypatch):
    (tmp_path / ".streamlit").mkdir()
    (tmp_path / ".streamlit" / "config.toml").write_text('server.allowedHosts = ["lab.example"]')
    with Server(tmp_path) as server:
        assert opens_a_session(server, "lab.example")
    given = {}
    monkeypatch.setattr(launcher.st.App, "run", lambda _, config: given.update(config))
    monkeypatch.setenv("STREAMLIT_SERVER_ADDRESS", "127.0.0.2")
    monkeypatch.setenv("STREAMLIT_SERVER_MAX_UPLOAD_SIZE", "7")
    launcher.run(None, "127.0.0.1", 8501, browser=False)
    assert (given["server.address"], given["server.maxUploadSize"]) == ("127.0.0.1", 7)
    monkeypatch.setenv("STREAMLIT_SERVER_MAX_UPLOAD_SIZE", "much")
    with pytest.raises(InputError, match="STREAMLIT_SERVER_MAX_UPLOAD_SIZE"):
        launcher.run(None, "127.0.0.1", 8501, browser=False)
