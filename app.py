"""K-Partite Explorer. Start it with `kpx`, or with `streamlit run app.py`."""

from kpui.shell import run_app

run_app()
