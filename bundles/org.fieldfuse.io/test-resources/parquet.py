"""Writes the Parquet fixtures with pyarrow: the same six readings in each."""
import datetime
import decimal
import json
import struct
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

LON: list[float] = [10.0, 10.1, 10.2] * 2
LAT: list[float] = [54.0] * 3 + [54.1] * 3
TEMP: list[float | None] = [8.0, 8.5, None, 9.5, 10.0, 10.5]
WAYS: dict[str, dict[str, Any]] = {
    "snappy": {"row_group_size": 4},
    "zstd": {"data_page_version": "2.0", "use_dictionary": False},
    "gzip": {"use_deprecated_int96_timestamps": True},
    "lz4": {},
    "brotli": {},
}

table: pa.Table = pa.table({
    "lon": LON, "lat": LAT, "tags": [[1, 2]] * 6, "temp": pa.array(TEMP, pa.float32()), "boat": list("aaabbb"),
    "time": [datetime.datetime(2021, 3, 1, 4 * i) for i in range(6)],
    "probe": [{"depth": decimal.Decimal(i) / 4} for i in range(6)]})
for codec, options in WAYS.items():
    pq.write_table(table, f"{codec}.parquet", compression=codec, store_schema=False, write_statistics=False, **options)
geo: dict[str, Any] = {"version": "1.0.0", "primary_column": "geometry", "columns": {"geometry": {"encoding": "WKB"}}}
points: pa.Table = pa.table({"temp": TEMP, "geometry": [struct.pack("<BIdd", 1, 1, *place) for place in zip(LON, LAT)]})
pq.write_table(points.replace_schema_metadata({"geo": json.dumps(geo)}), "geo.parquet")
