"""The wheel, installed elsewhere and run from another folder."""

import os
import subprocess
import sys

from tests.browser.driver import Server
from tests.conftest import ROOT


def test_an_installed_copy_finds_cliques_and_opens_the_app(visit, tmp_path):
    site = tmp_path / "site"
    subprocess.run(
        [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--target", site, ROOT],
        check=True,
    )
    assert {path.name for path in site.iterdir() if "dist-info" not in path.name} == {
        "bin",
        "kpcli",
        "kpcore",
        "kpui",
    }
    environment = os.environ | {"PYTHONPATH": str(site)}
    where = subprocess.check_output(
        [sys.executable, "-c", "import kpui; print(kpui.__file__)"],
        env=environment,
        cwd=tmp_path,
        text=True,
    )
    assert where.startswith(str(site))
    kpx = site / "bin" / "kpx"
    assert b'"count": 24542' in subprocess.check_output(
        [kpx, "find", "sample:hpo", "--count"], env=environment, cwd=tmp_path
    )
    with Server(
        tmp_path, (kpx, "app", "sample:k222", "--no-browser", "--port"), env=environment
    ) as server:
        visit("/cliques", server).sees("1 maximal clique").go("Trace").sees("Search tree")
