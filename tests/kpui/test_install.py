"""The wheel, installed elsewhere and run from another folder."""

import os
import subprocess
import sys

from tests.conftest import ROOT
from tests.kpui.driver import Server


def test_an_installed_copy_runs_the_commands_and_the_app(visit, tmp_path):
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
    # Plain Python, because this copy would have to compile the engine all over again.
    find = [kpx, "find", "sample:k222", "--algorithm", "bitclq", "--count"]
    assert b'"count": 8' in subprocess.check_output(find, env=environment, cwd=tmp_path)
    for command in (
        "report sample:southern-women -o report.html",
        "exercises --students 1 -o class",
    ):
        subprocess.run([kpx, *command.split()], env=environment, cwd=tmp_path, check=True)
    visit((tmp_path / "report.html").as_uri()).sees("beyond chance")
    visit((tmp_path / "class" / "key.html").as_uri() + "#sheet=1").sees("Search tree")
    with Server(
        tmp_path, (kpx, "app", "sample:k222", "--no-browser", "--port"), env=environment
    ) as server:
        visit("/trace", server).sees("6 vertices, 12 edges").sees("Search tree")
