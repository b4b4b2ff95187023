"""Short lessons, each on a live example."""

import streamlit as st

from kpui import shell
from kpui.learn import exercises
from kpui.learn.lesson_list import LESSONS

with shell.page(own_graphs=True) as workspace:
    menu, lesson = st.columns([1, 5], gap="medium")
    titles = list(LESSONS)
    entries = LESSONS | {"Exercise sheets": exercises.sheets}
    title = menu.radio("Lessons", list(entries), key="lesson", bind="query-params")
    with lesson:
        entries[title](workspace)
        if title in titles[:-1]:
            following = titles[titles.index(title) + 1]
            st.button(
                "Next lesson",
                type="tertiary",
                icon=":material/arrow_forward:",
                on_click=st.session_state.update,
                kwargs={"lesson": following},
            )
