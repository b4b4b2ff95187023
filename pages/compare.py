"""Which algorithm does less work, and when?"""

from kpui import shell
from kpui.compare.current import current_panel
from kpui.compare.experiments import papers_panel, sweep_panel

with shell.page() as workspace:
    panels = {
        "On this graph": lambda: current_panel(workspace),
        "Sweep": lambda: sweep_panel(workspace),
        "The papers' experiments": lambda: papers_panel(workspace),
    }
    shell.lazy_tabs(panels, "compare_tab")
