"""Parquet tables."""

from typing import BinaryIO

import numpy as np
import pandas as pd
import pyarrow as pa

from kpcore.files.options import ReadOptions
from kpcore.files.raw.content import Source, too_large
from kpcore.files.tables.grid import Grid, check_width
from kpcore.files.tables.typed_cells import as_text
from kpcore.model import limits


def recognises(source: Source) -> bool:
    return source.data.startswith(b"PAR1") and b"\0" in source.data[:4096]  # PAR1 is a gene too


def read(source: Source, _options: ReadOptions) -> list[Grid]:
    import pyarrow.parquet as pq  # noqa: PLC0415

    try:
        file = pq.ParquetFile(pa.BufferReader(source.data))
        about = file.metadata
        check_width(source.name, about.num_columns)
        limits.check_size(edges=about.num_rows, what=f"{source.name}: the graph")
        if (
            sum(about.row_group(i).total_byte_size for i in range(about.num_row_groups))
            > limits.MAX_FILE_BYTES
        ):
            raise too_large(source.name)
        table = file.read()
        header = ["" if name.startswith("__index_level") else name for name in table.column_names]
        kept = [index for index, name in enumerate(header) if name]
        if header and not header[-1] and not pa.types.is_integer(table.schema.types[-1]):
            kept.insert(0, len(header) - 1)  # pandas saves a matrix's row labels last
        columns = [as_text(table.column(index)) for index in kept]
    except (pa.ArrowException, OSError, UnicodeError):
        raise source.error("the Parquet data is damaged or cut short; copy it again") from None
    if len(columns) < 2:
        raise source.error("it has fewer than two columns")
    lines = np.arange(1, len(table) + 1)
    return [Grid(source.name, "Parquet", columns, lines, header=[header[index] for index in kept])]


def write(table: pd.DataFrame, file: BinaryIO) -> None:
    table.to_parquet(file, index=False)
