"""Renews docs/images. Run from the project's folder: python -m docs.retake_screenshots"""

from pathlib import Path

import kpcore as kp
from benchmarks.app import chromium
from tests.kpui.driver import Server, Visitor

IMAGES = Path(__file__).parent / "images"
PICTURES = {  # the link, and words that show that the page is ready
    "graph": ("/graph?sample=southern-women", "Density"),
    "cliques": ("/cliques?sample=hpo", "Module 1:"),
    "trace": ("/trace?sample=bitclq&algorithm=immce&step=41", "Search tree"),
    "compare": (
        '/compare?generate=random&options={"sizes":[7,7,7],"density":0.25,"seed":1}',
        "They agree",
    ),
}

if __name__ == "__main__":
    hpo = kp.sample("hpo")
    kp.draw(hpo, kp.modules(kp.find(hpo))[:1], most=24).save(IMAGES / "bands.svg")
    with chromium() as (browser, folder), Server(folder) as server:
        for name, (link, words) in PICTURES.items():
            visitor = Visitor(browser, server.url).open(link)
            visitor.page.get_by_text(words).first.wait_for(state="attached")
            visitor.settle().settle().page.screenshot(path=IMAGES / f"{name}.png")
