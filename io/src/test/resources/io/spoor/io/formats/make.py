"""Writes this folder's files, the same table in each, with pandas, pyarrow and openpyxl."""
import datetime
import decimal

import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

ROWS = range(150)
START = datetime.datetime(2024, 3, 1, 4)
frame = pd.DataFrame({
    "id": ["Zoë" if i < 80 else "=b" for i in ROWS],
    "time": [START + datetime.timedelta(hours=i, milliseconds=250 * (i % 2)) for i in ROWS],
    "lon": [None if i % 17 == 5 else round(21.4 + 0.00137 * i, 5) for i in ROWS],
    "lat": [None if i % 17 == 5 else round(57.3 - 0.0001 * (i * i % 31), 4) for i in ROWS],
    "dives": pd.array([None if i % 7 == 3 else i * i % 1001 - 40 for i in ROWS], dtype="Int32"),
    "wet": [i % 3 == 0 for i in ROWS],
    "depth": [(i % 40) / 10 for i in ROWS],
    "day": [(START + datetime.timedelta(hours=i)).date() for i in ROWS],
    "cover": [None if i % 11 == 0 else "cover " + "abc"[i % 3] for i in ROWS],
})
frame.astype({"wet": int}).to_csv("plain.csv", index=False)
frame.to_parquet("pandas.parquet")

table = pa.Table.from_pandas(frame.astype({"depth": "float32"}), preserve_index=False)
table = table.replace_schema_metadata()
nested = table.add_column(1, "list", pa.array([[{"a": i, "b": 1}] for i in ROWS]))
pq.write_table(nested, "zstd-nested.parquet", compression="zstd", row_group_size=60,
               data_page_size=64, write_batch_size=16, store_schema=False)
pq.write_table(table, "gzip-delta.parquet", compression="gzip", data_page_version="2.0",
               use_dictionary=False, store_schema=False, column_encoding={
                   "id": "DELTA_BYTE_ARRAY", "cover": "DELTA_LENGTH_BYTE_ARRAY",
                   "time": "DELTA_BINARY_PACKED", "dives": "DELTA_BINARY_PACKED",
                   "lon": "BYTE_STREAM_SPLIT", "depth": "BYTE_STREAM_SPLIT"})
decimals = table.set_column(6, "depth", pa.array([decimal.Decimal(i % 40) / 10 for i in ROWS]))
pq.write_table(decimals, "lz4-spark.parquet", compression="lz4", store_schema=False,
               use_deprecated_int96_timestamps=True)
pq.write_table(table, "none.parquet", compression="none", data_page_version="2.0",
               store_schema=False)

# Not that table, but 80 million cells in under a kilobyte.
zeros = pa.nulls(40_000_000, pa.bool_())
pq.write_table(pa.table({"x": zeros, "y": zeros}), "bomb.parquet", row_group_size=len(zeros),
               max_rows_per_page=len(zeros), store_schema=False)

book = openpyxl.Workbook()
book.active.title = "Blank"
sheet = book.create_sheet("Fixes")
sheet.append(list(frame.columns))
for row in frame.astype({"wet": int}).astype(object).itertuples(index=False):
    sheet.append([None if pd.isna(cell) else cell for cell in row])
for (cell,) in sheet.iter_rows(max_col=1):
    cell.data_type = "s"
other = book.create_sheet("Collar")
for cells in [["Spring survey"], [], ["date", "time", "lat", "lon", "remark"],
              [datetime.date(2024, 3, 1), datetime.time(23, 30), 57.3, 21.4],
              [datetime.date(2024, 3, 2), datetime.time(0, 0), 57.4, 21.5, "wet"]]:
    other.append(cells)
book.save("openpyxl.xlsx")
