"""STRING: associations between proteins."""

from kpcore.files.sources.declaration import Download, End, Rows, gene

DOWNLOADS = (
    Download(
        "STRING",
        "exported network",
        [gene(f"node{n}", string=f"node{n}_string_id|node{n}_external_id") for n in "12"],
        ["node1_string_id|node1_external_id|experimentally_determined_interaction"],
        weight="combined_score",
        ordinary=True,
        absent=(),
    ),
    Download(
        "STRING",
        "network from the API",
        [gene(f"preferredName_{n}", string=f"stringId_{n}") for n in "AB"],
        weight="score",
        ordinary=True,
        absent=(),
    ),
    Download(
        "STRING",
        "protein links, scored from 0 to 1,000",
        [gene("protein1"), gene("protein2")],
        ["combined_score"],
        first_row=Rows("protein1", r"^\d+\.\S"),
        weight="combined_score",
        ordinary=True,
    ),
    Download(
        "STRING",
        "protein names",
        [End("gene", "string_protein_id|protein_external_id", "preferred_name")],
        ["preferred_name", "protein_size"],
        ordinary=True,
    ),
)
