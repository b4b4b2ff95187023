"""`kpx report`"""

import hashlib
import shlex
import sys
from pathlib import Path
from threading import Event
from typing import Annotated, Any

import typer

import kpcore
from kpcli.console import STOPPED_EARLY, cancel_on_interrupt, say, share_display
from kpcli.evidence import Matching, hub_remarks, matches_a_list
from kpcli.inputs import Inputs, Reading, reads_a_graph
from kpcli.modules import Density
from kpcli.query import asks_a_query
from kpcli.searching import Search, Seed, Shuffles, conclude, runs_a_search
from kpcore.analysis.against_shuffles import ShuffleTest
from kpcore.analysis.modules import DENSITY, checked_density
from kpcore.files.raw.whole_file import suffix_of, whole_file
from kpcore.inputs.read import SAMPLE_PREFIX
from kpcore.inputs.samples.sample_list import SAMPLES
from kpcore.model.cliques import Cliques
from kpcore.model.errors import InputError, choose, listed, quoted
from kpcore.model.origin import Origin
from kpcore.model.query import Query
from kpcore.model.values import whole
from kpcore.output.report.lead_section import lead_parts
from kpcore.output.report.provenance import Checksum, Provenance
from kpcore.output.steps import match_step, shuffle_step


@reads_a_graph
@matches_a_list
@runs_a_search
@asks_a_query
def report(
    inputs: Inputs,
    reading: Reading,
    asked: Query,
    search: Search,
    matching: Matching,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help="The page, such as report.html.")
    ],
    density: Density = DENSITY,
    between: Annotated[
        str | None,
        typer.Option(
            metavar="A,B",
            help="The parts of the leads. Default: drugs and diseases, or the first with edges.",
        ),
    ] = None,
    shuffles: Shuffles = None,
    seed: Seed = 0,
) -> None:
    """Write one offline page: what was read, what is beyond chance, modules, leads and methods."""
    from kpcore.output.report.document import Extras, report_page  # noqa: PLC0415 - loads Jinja

    checked_density(density)
    whole(shuffles, "shuffles", 1)
    if suffix_of(output) not in (".html", ".htm"):
        raise InputError(f"A report is a web page; end {quoted(output.name)} with .html.")
    with whole_file(output) as file:
        graph = reading.graph(inputs)
        provenance = _provenance(inputs, reading)
        parts = lead_parts(graph, between)
        with cancel_on_interrupt() as cancel:
            found = search.run(graph, asked, cancel)
            test = _shuffle_test(found, shuffles, seed, search, cancel) if shuffles else None
        with share_display("Gathering modules") as show:
            themes = kpcore.modules(found, density, progress=show)
        steps, hits = [] if test is None else [shuffle_step(test)], None
        if matching.entries is not None:
            hits = kpcore.match(themes or found, matching.entries, part=matching.part)
            steps.append(match_step(themes, matching.entries, matching.part))
        with share_display("Ranking leads and drawing") as show:
            file.write(report_page(themes, provenance, parts, Extras(test, hits, steps), show))
    say(f"Wrote {output}.")
    conclude(found, themes.headline(), *hub_remarks(graph, themes.hubs()))
    if test is not None and not test.complete:
        raise typer.Exit(STOPPED_EARLY)


def _shuffle_test(
    found: Cliques, shuffles: int, seed: int, search: Search, cancel: Event
) -> ShuffleTest | None:
    if not (found.complete and found.count):
        say("The shuffle test is left out: it needs a complete search that found cliques.")
        return None
    return search.shuffle(found, shuffles, seed, cancel)


def _provenance(inputs: list[str], reading: Reading) -> Provenance:
    command, narrowing = shlex.join(["kpx", *sys.argv[1:]]), _narrowing(reading.keywords(inputs))
    if inputs[0].startswith(SAMPLE_PREFIX):
        name = choose(inputs[0].removeprefix(SAMPLE_PREFIX), SAMPLES, "sample")
        origin = Origin(SAMPLES[name].title, "sample", name, narrowing=narrowing)
    else:
        title = listed((Path(name).name for name in inputs), most=3)
        origin = Origin(title, "read", files=tuple(inputs), narrowing=narrowing)
    # A pipe cannot be read a second time.
    checksums = {name: _checksum(Path(name)) for name in origin.files if Path(name).is_file()}
    return Provenance(origin, checksums, [command])


def _narrowing(keywords: dict[str, Any]) -> dict[str, Any]:
    """The options that the methods tell of, with their values parsed."""
    narrowing = {
        "parts": [name for name in keywords.get("parts", "").split(",") if name],
        "relations": [name for name in keywords.get("relations", "").split(",") if name],
        "min_weight": {pair: float(x) for pair, x in keywords.get("min_weight", {}).items()},
        "max_degree": {part: int(float(n)) for part, n in keywords.get("max_degree", {}).items()},
        "without": keywords.get("without"),
    }
    return {name: value for name, value in narrowing.items() if value}


def _checksum(path: Path) -> Checksum:
    with path.open("rb") as file:
        return Checksum(path.stat().st_size, hashlib.file_digest(file, "sha256").hexdigest())
