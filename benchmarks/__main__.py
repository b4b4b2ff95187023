"""Prints the whole table as Markdown: python -m benchmarks [--PEER PATH...] [SECTION...]"""

import argparse
import sys

from benchmarks import (
    app,
    evidence,
    goals,
    immce,
    peers,
    picker,
    programs,
    release,
    report,
    scale,
    specialists,
)
from benchmarks.graphs import AbsentError
from benchmarks.measure import processor

SECTIONS = {
    section.__name__: section
    for section in (
        immce.maximal,
        goals.storing,
        goals.maxima,
        peers.one_per_part,
        peers.bicliques,
        peers.ordinary,
        specialists.adambe,
        specialists.lcm,
        specialists.mces,
        specialists.rmce,
        specialists.mc_brb,
        specialists.momc,
        release.hubs,
        release.dense,
        evidence.evidence,
        evidence.hidden_edges,
        report.report,
        scale.ten_million,
        scale.threads,
        scale.memory,
        scale.loading,
        immce.process,
        scale.start_up,
        app.player,
        app.browsing,
        picker.picker,
    )
}


def main():
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"default: all of {', '.join(SECTIONS)}")
    parser.add_argument("--immce", metavar="PATH", help="the authors' program, mpce")
    for name, binary in programs.BINARIES.items():
        parser.add_argument(
            programs.option(name), metavar="PATH", help=f"{name}'s binary, {binary}"
        )
    parser.add_argument("--release", metavar="PATH", help="the folder of an unpacked older version")
    options = parser.parse_args()
    if unknown := set(options.sections) - set(SECTIONS):
        parser.error(f"no section {unknown.pop()}")
    print(processor())
    for name in options.sections or SECTIONS:
        print(f"\n### {SECTIONS[name].__doc__}\n\n| Case | Measured | Result |\n|---|---|--:|")
        try:
            for row in SECTIONS[name](options):
                print(row, flush=True)
                if target := row.shortfall():
                    print(f"{row.case} misses its target of {target}", file=sys.stderr)
        except AbsentError as reason:
            print(f"| skipped | {reason} | |", flush=True)


if __name__ == "__main__":
    main()
