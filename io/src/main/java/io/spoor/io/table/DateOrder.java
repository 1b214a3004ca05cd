package io.spoor.io.table;

/** The order of the parts of a date such as 01/02/2024. */
public enum DateOrder {
  /** Day, month, year. */
  DMY,
  /** Month, day, year. */
  MDY,
  /** Year, month, day. */
  YMD
}
