"""How were the cliques found? The step-by-step player."""

from kpui import shell
from kpui.trace.playback import trace_view

with shell.page() as workspace:
    trace_view(workspace)
