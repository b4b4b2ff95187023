import pytest
from packaging.requirements import Requirement

from tests.conftest import ROOT


@pytest.mark.parametrize(
    ("system", "machine", "capped"),
    [("darwin", "x86_64", True), ("darwin", "arm64", False), ("linux", "x86_64", False)],
)
def test_only_intel_macs_stop_at_the_last_numba_with_wheels_for_them(system, machine, capped):
    lines = (ROOT / "requirements.txt").read_text().splitlines()
    needs = [Requirement(line) for line in lines if not line.startswith("#")]
    platform = {"sys_platform": system, "platform_machine": machine}

    def allows(name, version):
        return all(
            version in need.specifier
            for need in needs
            if need.name == name and (not need.marker or need.marker.evaluate(platform))
        )

    assert allows("numba", "0.62.1") and allows("llvmlite", "0.45.1")
    assert (allows("numba", "0.63.0"), allows("llvmlite", "0.46.0")) == (not capped, not capped)
