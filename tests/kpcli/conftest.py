import os
import subprocess
import sys

import pytest

KPX = [sys.executable, "-m", "kpcli"]


@pytest.fixture
def kpx(tmp_path):
    def run(*arguments, status=0, **environment):
        done = subprocess.run(
            [*KPX, *map(str, arguments)],
            capture_output=True,
            cwd=tmp_path,
            env=os.environ | environment,
            check=False,
        )
        out, err = done.stdout.decode(), done.stderr.decode(errors="replace")
        assert (done.returncode, "Traceback" in err) == (status, False), err
        return out, err

    return run
