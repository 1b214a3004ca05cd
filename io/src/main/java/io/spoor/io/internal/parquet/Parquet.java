package io.spoor.io.internal.parquet;

/** The numbers that {@code parquet.thrift}, the format's definition, gives to codes and fields. */
@SuppressWarnings("InterfaceWithOnlyStatics") // They only group the constants.
final class Parquet {
  static final String MAGIC = "PAR1";

  private Parquet() {}

  /** How a value is stored. */
  interface Physical {
    int BOOLEAN = 0;
    int INT32 = 1;
    int INT64 = 2;
    int INT96 = 3;
    int FLOAT = 4;
    int DOUBLE = 5;
    int BYTES = 6;
    int FIXED_BYTES = 7;
  }

  /** What a value means, as older programs state it. */
  interface Converted {
    int UTF8 = 0;
    int DECIMAL = 5;
    int DATE = 6;
    int TIME_MILLIS = 7;
    int TIME_MICROS = 8;
    int TIMESTAMP_MILLIS = 9;
    int TIMESTAMP_MICROS = 10;
    int UINT_32 = 13;
    int UINT_64 = 14;
  }

  /** What a value means, as newer programs state it; then the fields of a time or timestamp. */
  interface Logical {
    int STRING = 1;
    int TIME = 7;
    int TIMESTAMP = 8;
    int UUID = 14;
    int FLOAT16 = 15;
    int IS_UTC = 1;
    int UNIT = 2;
    int MILLIS = 1;
    int MICROS = 2;
  }

  interface Encoding {
    int PLAIN = 0;
    int PLAIN_DICTIONARY = 2;
    int RUNS = 3;
    int DELTA = 5;
    int DELTA_LENGTHS = 6;
    int DELTA_BYTES = 7;
    int RUNS_DICTIONARY = 8;
    int SPLIT_BYTES = 9;
  }

  interface Codec {
    int NONE = 0;
    int SNAPPY = 1;
    int GZIP = 2;
    int ZSTD = 6;
    int LZ4_RAW = 7;
  }

  interface Footer {
    int VERSION = 1;
    int SCHEMA = 2;
    int ROWS = 3;
    int GROUPS = 4;
    int CREATED_BY = 6;
  }

  /** The fields of one entry in the schema; then the values of its repetition. */
  interface Element {
    int PHYSICAL = 1;
    int LENGTH = 2;
    int REPETITION = 3;
    int NAME = 4;
    int CHILDREN = 5;
    int CONVERTED = 6;
    int SCALE = 7;
    int LOGICAL = 10;
    int OPTIONAL = 1;
    int REPEATED = 2;
  }

  /** A group of rows. */
  interface Group {
    int CHUNKS = 1;
    int BYTES = 2;
    int ROWS = 3;
  }

  /** One column of a group of rows: its two outer fields, then those of its details. */
  interface Chunk {
    int OFFSET = 2;
    int DETAILS = 3;
    int PHYSICAL = 1;
    int ENCODINGS = 2;
    int PATH = 3;
    int CODEC = 4;
    int VALUES = 5;
    int BYTES = 6;
    int PACKED_BYTES = 7;
    int DATA_OFFSET = 9;
    int DICTIONARY_OFFSET = 11;
  }

  /** The fields of a page's header, of which one holds the details of its kind of page. */
  interface Page {
    int KIND = 1;
    int BYTES = 2;
    int PACKED_BYTES = 3;
    int DATA = 5;
    int DICTIONARY = 7;
    int DATA_V2 = 8;
  }

  /** The details of a page. */
  interface Details {
    int VALUES = 1;
    int ENCODING = 2;
    int DEFINITION_ENCODING = 3;
    int REPETITION_ENCODING = 4;
    int V2_ENCODING = 4;
    int V2_DEFINITION_BYTES = 5;
    int V2_IS_PACKED = 7;
  }
}
