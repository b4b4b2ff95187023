"""`kpx app`"""

import socket
from pathlib import Path
from typing import Annotated

import typer

from kpcli.inputs import Reading, reads_a_graph
from kpcore.model.errors import InputError, listed
from kpcore.model.graph import Graph
from kpcore.model.origin import Origin

HOST = "127.0.0.1"
USUAL_PORTS = range(8501, 8601)


@reads_a_graph
def app(
    reading: Reading,
    inputs: Annotated[
        list[str] | None, typer.Argument(metavar="[INPUT...]", help="A graph to open with.")
    ] = None,
    port: Annotated[
        int | None,
        typer.Option(metavar="N", min=1, max=65535, help="Default: the first free one from 8501."),
    ] = None,
    browser: Annotated[bool, typer.Option(help="Open a browser window.")] = True,
) -> None:
    """Open the explorer in a browser."""
    opening = None
    if inputs:
        title = listed((Path(name).name for name in inputs), most=3)
        opening = (
            reading.graph(inputs),
            Origin(title, "read", files=tuple(inputs), options=reading.keywords(inputs)),
        )
    serve(opening, port, browser)


def serve(opening: tuple[Graph, Origin] | None, port: int | None, browser: bool) -> None:
    free = next((number for number in ([port] if port else USUAL_PORTS) if _is_free(number)), None)
    if free is None:
        raise InputError(
            f"Port {port or USUAL_PORTS[0]} is in use or not allowed; choose another with --port."
        )
    from kpui import server  # noqa: PLC0415 - Streamlit takes a while to load

    server.run(opening, HOST, free, browser)


def _is_free(port: int) -> bool:
    try:
        socket.create_server((HOST, port)).close()
    except OSError:
        return False
    return True
