"""`kpx exercises`"""

from pathlib import Path
from typing import Annotated

import typer

from kpcli.console import say, share_display
from kpcore.experiments.exercises.choosing import MOST_STUDENTS, TAUGHT, searches
from kpcore.experiments.exercises.pages import KEY, check_folder, exercise_pages, write_pages
from kpcore.model.errors import counted


def exercises(
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="DIR", help="The folder for the pages.")
    ],
    algorithm: Annotated[
        str, typer.Option(metavar="NAME", help=f"One of {', '.join(TAUGHT)}.")
    ] = "immce",
    students: Annotated[
        int, typer.Option(metavar="N", help=f"How many sheets; at most {MOST_STUDENTS}.")
    ] = 20,
    seed: Annotated[int, typer.Option(metavar="S", help="The same gives the same sheets.")] = 0,
) -> None:
    """Make a sheet for each student to trace by hand, and a key."""
    check_folder(output, max(students, 0) or MOST_STUDENTS)
    with share_display("Choosing graphs") as show:
        chosen = searches(algorithm, students, seed, show)
    write_pages(exercise_pages(chosen, seed), output)
    say(f"Wrote {counted(students, 'sheet')} and the key, {output / KEY}.")
