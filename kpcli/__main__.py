"""Where `kpx` and `python -m kpcli` start."""

import gc
import os
import sys


def start() -> None:
    # Loading the libraries makes many objects and no garbage; collecting meanwhile only delays.
    gc.set_threshold(200_000)
    if sys.argv[1:2] in (["find"], ["modules"], ["leads"], ["report"]):
        # Their dense algebra is small. On a busy machine, its threads only wait for each other.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from kpcli.main import main  # noqa: PLC0415

    main()


if __name__ == "__main__":
    start()
