import tomllib
from importlib import metadata

import kpcore as kp
from kpcore.model import version
from kpcore.model.origin import Origin
from kpcore.output.methods_paragraph import methods
from tests.conftest import ROOT

STATED = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["version"]


def test_a_clone_that_is_not_installed_names_its_version(monkeypatch):
    def missing(name):
        raise metadata.PackageNotFoundError(name)

    monkeypatch.setattr(metadata.Distribution, "from_name", missing)
    found = kp.find(kp.sample("k222"), algorithm="bitclq")
    paragraph = methods(Origin("k222", "read"), found)
    assert f"K-Partite Explorer {STATED} searched" in paragraph


def test_a_copy_inside_another_project_does_not_take_its_version(monkeypatch, save, tmp_path):
    save("pyproject.toml", '[project]\nname = "other"\nversion = "7"')
    monkeypatch.setattr(version, "__file__", str(tmp_path / "kpcore" / "model" / "version.py"))
    monkeypatch.setattr(metadata, "version", {"kpartite-explorer": "2.5"}.get)
    assert version.version() == "2.5"
