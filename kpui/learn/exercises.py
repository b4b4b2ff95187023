"""For a lecturer: a sheet for each student, and the key."""

from functools import partial

import streamlit as st

from kpcore.experiments.exercises.choosing import MOST_STUDENTS, TAUGHT, searches
from kpcore.experiments.exercises.pages import KEY, exercise_pages, zipped
from kpcore.model.progress import Tick
from kpcore.search.algorithm_list import ALGORITHMS
from kpui.learn.lesson_frame import opening
from kpui.state import jobs
from kpui.state.workspace import Workspace
from kpui.widgets.download import download_button
from kpui.widgets.progress_bar import outcome

WORDS = """
Each student gets a different small graph, to search by hand. The searches are about equally long,
and each has a pivot that spares a branch and a branch that is cut, if the algorithm has those.

A sheet prints on one page, and holds no answers. The **key** has them, opens each student's search
in the player, and prints all the sheets at once. Both work offline.

The same seed gives the same sheets, so a student who joins late takes one more and changes nobody
else's. To practise alone, set Students to 1, and open the key when you are done.
"""
_JOB = "exercises"


def sheets(workspace: Workspace) -> None:
    _, example = opening("Exercise sheets for a course", WORDS)
    with example:
        algorithm = st.selectbox(
            "Algorithm", TAUGHT, TAUGHT.index("immce"), lambda name: ALGORITHMS[name].title
        )
        with st.container(horizontal=True):
            students = st.number_input("Students", 1, MOST_STUDENTS, 20)
            seed = st.number_input("Seed", 0, 10**9, 0)
        asked = algorithm, students, seed

        def make(tick: Tick) -> dict[str, str]:
            return exercise_pages(searches(*asked, tick), seed)

        work = jobs.abandonable(make, "Choosing graphs")
        if _JOB not in workspace.jobs or workspace.jobs[_JOB][0] != asked:
            workspace.drop_job(_JOB)
            if st.button("Make the sheets", type="primary"):
                workspace.job(_JOB, asked, work)
                st.rerun()
        elif pages := outcome(workspace, _JOB, asked, work):
            offer = partial(download_button, icon=":material/download:")
            if students > 1:
                file = f"exercises-{algorithm}.zip"
                offer("Download the sheets and the key", partial(zipped, pages), file)
            else:  # a phone opens a page more easily than an archive
                for name, content in pages.items():
                    offer(f"Download the {'key' if name == KEY else 'sheet'}", content.encode, name)
