"""The stored analysis, which lets a project open without screening again. Losing it costs only time."""

import sqlite3
import zlib

import pandas as pd
import pyarrow as pa


def write(db: sqlite3.Connection, analysis: pd.DataFrame) -> None:
    table = pa.Table.from_pandas(analysis, preserve_index=False)
    sink = pa.BufferOutputStream()
    with pa.ipc.new_stream(sink, table.schema, options=pa.ipc.IpcWriteOptions(compression="zstd")) as stream:
        stream.write_table(table)
    content = sink.getvalue().to_pybytes()
    db.execute("DELETE FROM scourmap_analysis")
    db.execute("INSERT INTO scourmap_analysis VALUES (?, ?)", (content, zlib.crc32(content)))


def read(db: sqlite3.Connection) -> pd.DataFrame | None:
    """None unless it is there and whole: SQLite itself wouldn't notice a flipped bit in a critical scour."""
    try:
        row = db.execute("SELECT content, crc32 FROM scourmap_analysis").fetchone()
        if row is None or zlib.crc32(row[0]) != row[1]:
            return None
        table = pa.ipc.open_stream(row[0]).read_all()
    except (sqlite3.Error, pa.ArrowException):
        return None
    objects = [column["name"] for column in table.schema.pandas_metadata["columns"] if column["numpy_type"] == "object"]
    return table.to_pandas().astype(dict.fromkeys(objects, object))
