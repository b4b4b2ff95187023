"""Caches that cannot be written or read cost time, and nothing else."""

import os
import subprocess
import sys

from kpcore.search.engine.kernels.jit import kernel

DOUBLE = (
    "from kpcore.search.engine.kernels.jit import kernel\n"
    "@kernel\ndef double(x):\n    return 2 * x\n"
)


def test_a_kernel_with_nowhere_to_cache():
    space = {}
    exec("def double(x):\n    return 2 * x", space)  # no file, so no folder beside it
    assert kernel(space["double"])(21) == 42


def test_a_kernel_on_a_full_disk_and_with_a_cut_cache(save, tmp_path):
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
    (index,) = tmp_path.rglob("*.nbi")
    index.write_bytes(index.read_bytes()[:40])
    assert run() == b"42"
