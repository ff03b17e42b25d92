"""Reads Stata and SPSS files. A value that they declare missing is an empty cell."""

import io

from oracles.errors import InputError
from oracles.files import limits
from oracles.files.tables.table import Table, text_column


def read_survey(name: str, data: bytes) -> Table:
    import pyreadstat

    read = pyreadstat.read_sav if data.startswith(b"$FL") else pyreadstat.read_dta
    try:
        _, about = read(io.BytesIO(data), metadataonly=True, output_format="dict")
        width = len(about.column_names)
        limits.check_cells(name, (about.number_rows or 0) * width)
        # An SPSS file need not say how many rows it has.
        most = 0 if about.number_rows else limits.CELLS // max(1, width) + 1
        columns, _ = read(
            io.BytesIO(data), row_limit=most, output_format="dict", disable_datetime_conversion=True
        )
    except (pyreadstat.ReadstatError, pyreadstat.PyreadstatError, ValueError, IndexError) as error:
        raise InputError(
            f"{name} is truncated or damaged ({error}). Save it again, or export it as CSV."
        ) from None
    limits.check_cells(name, sum(map(len, columns.values())))
    cells = list(map(text_column, columns.values()))
    return Table(name, list(map(str, columns)), cells, lambda row: f"{name}, row {row + 1}")
