"""The entry point: the list of subcommands, and how each kind of failure ends."""

import io
import os
import shlex
import sys
from contextlib import suppress
from typing import Annotated

import typer

from kpcli import (
    app,
    build,
    convert,
    exercises,
    find,
    generate,
    info,
    leads,
    modules,
    report,
    trace,
)
from kpcli.console import BAD_INPUT, STOPPED_EARLY, say
from kpcli.wildcards import expand_wildcards
from kpcore.model.errors import ColumnsQuestion, InputError
from kpcore.model.version import version

cli = typer.Typer(
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
for command in (
    app.app,
    info.info,
    find.find,
    modules.modules,
    leads.leads,
    report.report,
    trace.trace,
    exercises.exercises,
    generate.generate,
    build.build,
    convert.convert,
):
    cli.command()(command)


@cli.callback(invoke_without_command=True)
def kpx(
    context: typer.Context,
    show_version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    """K-Partite Explorer: find, trace and draw k-partite cliques. Alone, it opens the app.

    Exit status: 0 complete, 2 bad input or options, 3 stopped early.
    """
    if show_version:
        typer.echo(f"kpx {version()}")
    elif context.invoked_subcommand is None:
        app.serve(None, None, browser=True)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    status = _run()
    for stream in (sys.stdout, sys.stderr):
        with suppress(OSError):
            stream.flush()
    # Every file is closed by now. Python's own shutdown would take longer than most searches,
    # complain of a closed pipe, or collide with the compiler's thread.
    os._exit(status)


def _run() -> int:
    command = typer.main.get_command(cli)
    if os.name == "nt":
        expand_wildcards(command)
    try:
        # Not `cli()`: it gives Ctrl-C and a closed pipe exit statuses of its own.
        with command.make_context("kpx", sys.argv[1:]) as context:
            command.invoke(context)
        sys.stdout.flush()
    except typer.Exit as ending:
        return ending.exit_code
    except (KeyboardInterrupt, BrokenPipeError):
        return STOPPED_EARLY
    except ColumnsQuestion as question:
        say(f"kpx: {question}")
        say(f"  {shlex.join(['kpx', *sys.argv[1:], '--columns', question.typed])}")
    except InputError as fault:
        say(f"kpx: {fault}")
    except typer.TyperException as fault:
        say(f"kpx: {fault.format_message()} See kpx --help.")
    except MemoryError:
        say("kpx: There is not enough memory; try --count, higher bounds, or a smaller graph.")
    except OSError as fault:
        say(f"kpx: The output cannot be written ({fault.strerror or fault}).")
    else:
        return 0
    return BAD_INPUT
