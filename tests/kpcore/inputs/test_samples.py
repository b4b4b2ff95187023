"""Samples that are downloaded or cached."""

import http.server
import threading

import pytest

import kpcore as kp
from kpcore.inputs.samples.cache import cache_file, cached
from tests import oracle
from tests.oracle import content


@pytest.fixture
def mirror(data, tmp_path, monkeypatch):
    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            body = (data / "hetionet_download" / self.path[1:]).read_bytes()
            self.send_response(404 if server.fault == "gone" else 200)
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(
                {"cut": body[:1000], "altered": b"x" + body[1:]}.get(server.fault, body)
            )

    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.fault = None
        threading.Thread(target=server.serve_forever, daemon=True).start()
        monkeypatch.setenv("KPX_HETIONET_URL", f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setenv("KPX_CACHE", str(tmp_path))
        yield server
        server.shutdown()


def test_hetionet_is_downloaded_once(mirror, data, answers):
    shares = []
    graph = kp.sample("hetionet", progress=shares.append)
    assert content(graph) == content(oracle.read_entry(data, answers["graphs"]["hetionet"]))
    assert shares[0] < 0.1 < shares[-1] == 1
    mirror.fault = "gone"
    assert content(kp.sample("hetionet")) == content(graph)


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ("cut", "broke off"),
        ("altered", "wrong checksum"),
        ("gone", "refused"),
        ("offline", "offline"),
    ],
)
def test_a_failed_download_says_why_and_leaves_nothing(mirror, tmp_path, fault, message):
    mirror.fault = fault
    if fault == "offline":
        mirror.shutdown()
        mirror.server_close()
    with pytest.raises(kp.InputError, match=message):
        kp.sample("hetionet")
    assert not list(tmp_path.iterdir())


def test_a_sample_with_no_cache_folder_or_a_damaged_cache(save, tmp_path, monkeypatch):
    graph = kp.sample("k222")
    monkeypatch.setenv("KPX_CACHE", str(save("a file", "") / "folder"))
    assert cached("small", lambda: graph) is graph
    monkeypatch.setenv("KPX_CACHE", str(tmp_path))
    cache_file("small").write_bytes(b"PK rubbish")
    assert cached("small", lambda: graph) is graph
    assert cached("small", None).edge_count == 12
