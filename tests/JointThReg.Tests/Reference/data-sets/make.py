"""Writes a small synthetic table with pyarrow, and beside each file what pyarrow reads from it. Run in this folder."""

import datetime
import decimal
import gzip
import pathlib

import pyarrow as pa
import pyarrow.parquet as pq

day, moment = datetime.date, datetime.datetime
table = pa.table(
    {
        "id": pa.array([1, 2, 2**53 + 1, 4], pa.int64()),
        "value": [0.1, -1 / 3, None, 1e-30],
        "small": pa.array([-127, 0, None, 100], pa.int8()),
        "exact": pa.array([decimal.Decimal("1.85"), None, decimal.Decimal("-0.01"), decimal.Decimal("7.50")]),
        "day": [day(1959, 12, 31), day(2020, 2, 29), None, day(1970, 1, 1)],
        "moment": pa.array([moment(2020, 1, 31, 14, 30, 5), None, moment(1950, 6, 1, 23, 59, 59), None], pa.timestamp("ns")),
        "town": pa.array(["Zürich", None, "東京", "Zürich"]).dictionary_encode(),
        "truth": [True, None, False, True],
    }
)


def keep(name: str, table: pa.Table, **options: str) -> None:
    file = pa.BufferOutputStream()
    pq.write_table(table, file, row_group_size=3, **options)
    written = file.getvalue()
    pathlib.Path(f"{name}.parquet.gz").write_bytes(gzip.compress(written.to_pybytes(), mtime=0))
    rows = [table.column_names] + [row.values() for row in pq.read_table(pa.BufferReader(written)).to_pylist()]
    lines = (",".join("" if cell is None else str(cell).upper() if isinstance(cell, bool) else str(cell) for cell in row) for row in rows)
    pathlib.Path(f"{name}.parquet.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")


keep("arrow-snappy", table)
keep("arrow-zstd", table.drop_columns("truth"), compression="zstd", data_page_version="2.0")
keep("arrow-run-lengths", table.select(["id", "truth"]), data_page_version="2.0")
