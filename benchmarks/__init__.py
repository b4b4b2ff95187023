"""Speed and memory, as ratios measured in one run. See docs/performance.md."""

import os

# Rows time the kernels, here and in child processes, unless they ask for another tier.
os.environ.setdefault("KPX_TIER", "compiled")
