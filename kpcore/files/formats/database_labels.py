"""Neo4j and TinkerPop export a node's part, and an edge's relation, as labels."""

from dataclasses import replace
from shlex import quote

from kpcore.files import vocabulary
from kpcore.files.doubt import Doubt, doubt
from kpcore.files.formats.attributed import Links, Nodes
from kpcore.files.options import ReadOptions
from kpcore.model.errors import quoted


def settle(
    file: str, nodes: Nodes, links: Links, options: ReadOptions, *, declared: bool
) -> tuple[ReadOptions, list[Doubt]]:
    """Options that choose the labels, if this is such an export. Tidies the nodes' labels.

    In standard GraphML, with every key `declared`, an attribute such as `type` still comes first.
    """
    records = list(nodes.values())
    if any("labelV" in about for about in records):
        part, relation = "labelV", "labelE"
    elif any(str(about.get("labels")).startswith(":") for about in records):
        part, relation = "labels", "label"
        _tidy(nodes)
    else:
        return options, []

    edge_fields = {key for link in links for key in link[2]}
    usual_relation = declared and vocabulary.find(vocabulary.RELATION[:-2], edge_fields)
    if options.relation_column is None and relation in edge_fields and not usual_relation:
        options = replace(options, relation_column=relation)

    kinds = {str(about.get(part, "")) for about in records}
    if options.part_column or len(kinds) < 2:
        return options, []
    usual = vocabulary.find(vocabulary.PART, dict.fromkeys(k for about in records for k in about))
    values = {about.get(usual or "", "") for about in records}
    if declared and len(values) > 1 and "" not in values:
        words = (
            f"the parts come from the attribute {quoted(usual)}; for the nodes' labels "
            f"instead, use --part-column {quote(part)}."
        )
        return options, [doubt(words, "Take the labels as parts", file=file, part_column=part)]
    doubts = []
    if part == "labels" and (several := sorted(kind for kind in kinds if ":" in kind)):
        words = (
            f"nodes with several labels, such as {quoted(several[0])}, make a part of their own; "
            f"to join it to another, use --rename-part {quote(several[0] + '=NAME')}."
        )
        doubts.append(doubt(words, file=file))
    return replace(options, part_column=part), [] if options.general else doubts


def _tidy(nodes: Nodes) -> None:
    """From ":Entity:Drug" to "Drug": a label that every node has tells none apart."""
    labels = [set(str(about.get("labels", "")).split(":")) - {""} for about in nodes.values()]
    shared = set.intersection(*labels)
    for about, own in zip(nodes.values(), labels, strict=True):
        about["labels"] = ":".join(sorted(own - shared or own))
