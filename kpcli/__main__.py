"""Where `kpx` and `python -m kpcli` start."""

import gc


def start() -> None:
    # Loading the libraries makes many objects and no garbage; collecting meanwhile only delays.
    gc.set_threshold(200_000)
    from kpcli.main import main  # noqa: PLC0415

    main()


if __name__ == "__main__":
    start()
