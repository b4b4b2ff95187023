import pytest

import kpcore as kp


@pytest.fixture(scope="session")
def hetionet(data):
    return kp.read(data / "hetionet" / "nodes.tsv", data / "hetionet" / "edges.tsv")
