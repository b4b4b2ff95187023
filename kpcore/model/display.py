"""The hook by which a result shows itself in a notebook. output/notebook.py does the drawing."""

from functools import singledispatch


@singledispatch
def as_html(_thing: object) -> str | None:
    return None  # Jupyter then shows the plain repr


class Displayed:
    def _repr_html_(self) -> str | None:
        return as_html(self)
