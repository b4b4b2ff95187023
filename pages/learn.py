"""Short lessons, each on a live example."""

import streamlit as st

from kpui import shell
from kpui.learn.lesson_list import LESSONS

with shell.page(own_graphs=True) as workspace:
    menu, lesson = st.columns([1, 5], gap="medium")
    titles = list(LESSONS)
    title = menu.radio("Lessons", titles, key="lesson", bind="query-params")
    with lesson:
        LESSONS[title](workspace)
        if title != titles[-1]:
            following = titles[titles.index(title) + 1]
            menu.button(
                "Next lesson",
                icon=":material/arrow_forward:",
                on_click=st.session_state.update,
                kwargs={"lesson": following},
            )
