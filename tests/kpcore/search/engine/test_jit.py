"""What we lean on in numba's private parts. A cache that fails costs time, and nothing else."""

import os
import runpy
import subprocess
import sys

import numba
import numpy as np
import pytest

from kpcore.search.engine.kernels.jit import fingerprint, inlined, kernel, routine

DOUBLE = (
    "from kpcore.search.engine.kernels.jit import kernel\n"
    "@kernel\ndef double(x):\n    return 2 * x\n"
)


def test_a_kernel_with_nowhere_to_cache():
    space = {}
    exec("def double(x):\n    return 2 * x", space)  # no file, so no folder beside it
    assert kernel(space["double"])(21) == 42


def test_a_kernel_on_a_full_disk(save, tmp_path):
    full_disk = (
        "import resource, signal\nsignal.signal(signal.SIGXFSZ, signal.SIG_IGN)\n"
        "resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0))\n"
    )
    save("twice.py", DOUBLE)

    def run(before=""):
        command = [sys.executable, "-c", f"import twice\n{before}print(twice.double(21))"]
        return subprocess.check_output(
            command, cwd=tmp_path, env=os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
        ).strip()

    assert run(full_disk * (os.name != "nt")) == run() == b"42"


@pytest.mark.parametrize("ending", ["nbi", "nbc"])
@pytest.mark.parametrize(
    "damage",
    [lambda _: b"", lambda data: data[:40], lambda data: data[:-1], lambda _: b"cno_such\nname\n."],
)
def test_a_damaged_cache_file_is_repaired(save, tmp_path, monkeypatch, ending, damage):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))
    source = save("twice.py", DOUBLE)

    def comes_from_the_cache():
        double = runpy.run_path(str(source), run_name=__name__)["double"]
        assert double(21) == 42
        return bool(double.stats.cache_hits)

    assert not comes_from_the_cache()
    (file,) = tmp_path.rglob(f"*.{ending}")
    file.write_bytes(damage(file.read_bytes()))
    assert [comes_from_the_cache(), comes_from_the_cache()] == [False, True]


def test_numba_loads_without_blas_when_told_to():
    def loads_linalg(before):
        code = f"import sys\nfrom kpcore.search.engine.kernels import jit\n{before}\n"
        code += "jit.numba.njit(lambda: 1)()\nprint('scipy.linalg' in sys.modules)"
        return subprocess.check_output([sys.executable, "-c", code]).strip()

    assert (loads_linalg(""), loads_linalg("jit.skip_blas()")) == (b"True", b"False")


def test_inlined_code_has_no_runtime_to_allocate_with():
    allocate = inlined(lambda: np.zeros(1)[0])
    with pytest.raises(Exception, match="NRT"):
        routine(lambda: allocate()).compile(())  # noqa: PLW0108 - a caller of its own


def test_the_fingerprint_covers_folders_below(tmp_path):
    (tmp_path / "below").mkdir()
    before = fingerprint(tmp_path)
    (tmp_path / "below" / "helper.py").write_text("x = 1")
    assert fingerprint(tmp_path) != before
