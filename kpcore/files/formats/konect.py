"""KONECT edge lists: `% bip` numbers each side from 1; `% sym` and `% asym` have no parts."""

import re

import numpy as np

from kpcore.files.fragment import UNNAMED_PARTS, Edges, Fragment, Labels, column
from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source
from kpcore.model.errors import counted, quoted

_KIND = re.compile(r"^[ \t]*%[ \t]*(bip|sym|asym)\b", re.IGNORECASE | re.MULTILINE)
_EDGE_COUNT = re.compile(r"^%[ \t]*([0-9]{1,18})[ \t]+\d+[ \t]+\d+[ \t]*$", re.MULTILINE)


def recognises(source: Source) -> bool:
    return _KIND.search(source.text[:1024]) is not None


def read(source: Source, _options: ReadOptions) -> Fragment:
    kind = _KIND.search(source.text)
    if kind is None:
        raise source.error("a KONECT file starts with '% bip', '% sym' or '% asym'")
    numbers, sources, targets, weights = [], [], [], []
    for number, line in source.lines("%#"):
        words = line.split()
        try:
            if not (words[0].isdecimal() and words[1].isdecimal()):
                raise ValueError
            weights.append(float(words[2].replace(",", ".")) if len(words) > 2 else np.nan)
        except (ValueError, IndexError):
            raise source.error(
                f"{quoted(line)} is not two vertex numbers and perhaps a weight", number
            ) from None
        numbers.append(number)
        sources.append(words[0])
        targets.append(words[1])
    two_mode = kind[1].lower() == "bip"
    left, right = (
        Labels(column(ids), part if two_mode else None, lines=np.array(numbers))
        for ids, part in zip((sources, targets), UNNAMED_PARTS, strict=True)
    )
    edges = Edges(left, right, None if np.isnan(weights).all() else np.array(weights))
    understood = (
        f"a {'two' if two_mode else 'one'}-mode KONECT list of {counted(len(numbers), 'edge')}"
    )
    fragment = Fragment(source.name, understood, edges=[edges], ordinary=not two_mode)
    if (promised := _EDGE_COUNT.search(source.text[:1024])) and int(promised[1]) != len(numbers):
        fragment.notes.append(
            f"its header says {int(promised[1]):,} edges; check that the file is whole"
        )
    return fragment
