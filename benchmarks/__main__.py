"""Prints the whole table as Markdown: python -m benchmarks --immce PATH [SECTION...]"""

import argparse

from benchmarks import immce
from benchmarks.graphs import AbsentError

SECTIONS = {section.__name__: section for section in (immce.maximal, immce.process, immce.memory)}


def main():
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"default: all of {', '.join(SECTIONS)}")
    parser.add_argument("--immce", metavar="PATH", help="the authors' program, mpce")
    options = parser.parse_args()
    if unknown := set(options.sections) - set(SECTIONS):
        parser.error(f"no section {unknown.pop()}")
    for name in options.sections or SECTIONS:
        print(
            f"\n### {SECTIONS[name].__doc__}\n\n| Case | Measured | Result | Target |\n|---|---|--:|---|"
        )
        try:
            for row in SECTIONS[name](options):
                print(row, flush=True)
        except AbsentError as reason:
            print(f"| skipped | {reason} | | |", flush=True)


if __name__ == "__main__":
    main()
