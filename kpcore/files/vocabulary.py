"""The words by which columns and attributes are recognised, best first."""

import re
from collections.abc import Iterable, Sequence

ID = ("id", "nodeid", "vertexid", "node", "vertex", "identifier", "key", "name", "label")
NAME = ("name", "label", "nodename", "displayname", "title", "symbol")
PART = (
    *("part", "partite", "partition", "nodetype", "vertextype", "type", "kind", "bipartite"),
    *("category", "class", "group", "layer", "mode", "subset"),
)
WEIGHT = (
    *("weight", "score", "combinedscore", "confidence"),
    *("strength", "correlation", "value", "count"),
)
RELATION = (
    *("relation", "interaction", "metaedge", "predicate"),
    *("relationship", "edgetype", "type", "kind"),
)
REMARK = (
    *("remark", "remarks", "note", "notes", "comment", "comments", "description", "evidence"),
    *("reference", "references", "ref", "citation", "pmid", "pmids", "pubmed", "pubmedid", "doi"),
    *("database", "datasource", "curator", "pvalue", "fdr", "status", "phase", "action", "url"),
)
# The last word of a header over something that describes a row, and is no vertex.
DESCRIPTIVE = frozenset(
    """type types category class evidence method methods assay system throughput status score
    source sources reference references pmid pmids pubmeds date version strand chr chrom
    chromosome position region direction effect mechanism organism taxon unit units ratio overlap
    value pvalue confidence qualifier aspect definition link url urls license licence""".split()  # noqa: SIM905
)
POSITION = ("start", "end", "stop", "begin", "pos", "position", "length", "bp")
ROW_NUMBER = ("", "unnamed0", "no", "nr", "num", "number", "row", "index", "sno", "entry")
ENDS = (
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("source", "destination"),
    ("head", "tail"),
    ("subject", "object"),
    ("start", "end"),
    ("left", "right"),
    ("x", "y"),
    ("u", "v"),
)
_THINGS = """drug gene disease protein compound chemical phenotype pathway term set element herb
molecule mirna metabolite symptom tissue sample probe species plant pollinator host parasite actor
film movie user item author paper person people event woman women product customer student course
tag word document airport operator country member organisation organization company
草药 中药 药物 药材 成分 化合物 靶点 基因 疾病 通路 蛋白
藥物 薬物 薬剤 生薬 遺伝子 疾患 약물 성분 유전자 질병"""
# These head other columns as often, so they only rank what is left to choose from.
_LESSER_THINGS = """target ingredient indication trait variant snp lncrna microbe ligand receptor
bait prey tf interactor"""
_STRUCTURE = {*ID, *NAME, *PART, *WEIGHT, *RELATION, *(end for ends in ENDS[:-2] for end in ends)}
_KNOWN = _STRUCTURE | set(_THINGS.split())
_NUMBERINGS = [
    set(pair.split(","))
    for pair in "a,b 1,2 0,1 x,y i,j i,ii first,second one,two left,right from,to ,1 ,2".split()  # noqa: SIM905
]
_NO_KIND = {
    *_STRUCTURE,
    "",
    "v",
    "x",
    "var",
    "variable",
    "col",
    "column",
    "field",
    "unnamed",
    "set",
    "side",
    "entity",
}


def plain(word: str) -> str:
    """A header without case, spaces or punctuation."""
    return re.sub(r"[\W_]+", "", word.casefold())


def stem(word: str) -> str:
    """What "Drug", "drugs" and "drug_id" have in common."""
    short = re.sub(r"(?<=\w)(?:[\s_.-]+(?i:ids?)|(?<=[a-z])I[Dd]s?)$", "", word)
    short = plain(short) or word.casefold()
    return short.removesuffix("s") if len(short) > 3 else short


def words_of(heading: str) -> list[str]:
    """ "Gene1Symbol" is gene, 1 and symbol."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading)
    return re.findall(r"[^\W\d_]+|\d+", spaced.casefold())


def _key_words(heading: str) -> set[str]:
    words = re.findall(r"[^\W_]+", re.sub(r"\(.*?\)|(?<=[a-z])(?=[A-Z])", " ", heading))
    return set(map(stem, words)) - {"name", "id", "ids", "symbol", "label", "identifier"}


def akin(first: str, second: str) -> bool:
    """Whether one header only says more than the other: "gene", "Target gene (HGNC)"."""
    fewer, more = sorted(map(_key_words, (first, second)), key=len)
    return bool(fewer) and fewer <= more


def is_thing(heading: str) -> bool:
    """Whether a header names a usual kind of vertex."""
    return bool(_key_words(heading) & _THING_STEMS)


def may_be_thing(heading: str) -> bool:
    return is_thing(heading) or bool(
        set(map(stem, words_of(heading))) & set(_LESSER_THINGS.split())
    )


def is_plural(heading: str) -> bool:
    """Whether a header promises several values in a cell: "genes", "Drug IDs", "target list"."""
    last = (words_of(heading) or [""])[-1]
    return last == "list" or re.fullmatch(r"\w+[^isu]s", last) is not None


def is_structural(word: str) -> bool:
    return plain(word) in _STRUCTURE


def is_heading(word: str) -> bool:
    """Whether a cell is a word that people head columns with."""
    first = re.sub(r"(id|name|symbol|type)$", "", plain(word)).removeprefix("node")
    return bool({plain(word), stem(word), first} & _KNOWN) or plain(word) in ("xid", "yid")


def find(words: Sequence[str], among: Iterable[str]) -> str | None:
    """The entry of `among` that matches the earliest of `words`."""
    by_word = {plain(entry): entry for entry in reversed(list(among))}
    return next((by_word[word] for word in words if word in by_word), None)


def are_twins(first: str, second: str) -> bool:
    """Headers such as gene1 and gene2, which number two ends rather than name two parts."""
    ends = (
        re.fullmatch(r"(.*?)(?:\d|[\s_.-][A-Za-z]|(?<=[a-z])[AB])?", word, re.DOTALL)
        for word in (first, second)
    )
    return len({plain(end[1]) for end in ends if end}) == 1


def shared_kind(first: str, second: str) -> str | None:
    """What two headers name, if they differ only as "Protein A" and "Protein B" do."""
    words = [words_of(re.sub(r"^([AB])(?=[A-Z][a-z])", r"\1 ", cell)) for cell in (first, second)]
    shorter, longer = sorted(words, key=len)
    if len(longer) - len(shorter) > 1:
        return None
    shorter += [""] * (len(longer) - len(shorter))
    differing = [{one, other} for one, other in zip(shorter, longer, strict=True) if one != other]
    if len(differing) > 1 or (differing and differing[0] not in _NUMBERINGS):
        return None
    same = [one for one, other in zip(shorter, longer, strict=True) if one == other]
    telling = [word for word in same if word not in _NO_KIND]
    return " ".join(telling) or None


_THING_STEMS = set(map(stem, _THINGS.split()))
