"""The example notebooks run, and are kept without their outputs."""

import nbformat
import pytest
from nbclient import NotebookClient

from tests.conftest import ROOT

SHOWN = {
    "tables-to-figure": ["3 parts", "maximal cliques", "beyond chance", "<svg"],
    "traced-search": ["<iframe", "according to mine", "goes wrong on the graph with"],
}


@pytest.mark.slow
@pytest.mark.parametrize("path", sorted(ROOT.glob("examples/*.ipynb")), ids=lambda path: path.stem)
def test_a_notebook_runs(path, tmp_path):
    notebook = nbformat.read(path, as_version=4)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert not any(cell.outputs or cell.execution_count for cell in code)
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in code for output in cell.outputs]
    shown = "".join(output.get("data", {}).get("text/html", "") for output in outputs)
    assert [words for words in SHOWN[path.stem] if words not in shown] == []
    assert "Check:" not in shown
