package io.spoor.io.internal.timesheet;

import io.spoor.io.internal.table.Table;

/** The columns of longitude and latitude in a sheet or a GPS table; -1 where there is none. */
public record Places(Table table, int longitudeColumn, int latitudeColumn) {
  /** Finds the columns by their usual names. */
  public static Places of(Table table) {
    int longitude = table.columns().find("longitude", "lon", "long", "lng", "location-long");
    int latitude = table.columns().find("latitude", "lat", "location-lat");
    return longitude < 0 || latitude < 0
        ? new Places(table, -1, -1)
        : new Places(table, longitude, latitude);
  }

  /** Returns whether the table has both columns. */
  public boolean exist() {
    return longitudeColumn >= 0;
  }

  /** Returns the current row's longitude, or NaN. */
  public double longitude() {
    return degrees(longitudeColumn, 360);
  }

  /** Returns the current row's latitude, or NaN. */
  public double latitude() {
    return degrees(latitudeColumn, 90);
  }

  private double degrees(int column, int limit) {
    double value = column < 0 ? Double.NaN : table.number(column);
    if (Math.abs(value) > limit) {
      throw table.badCell(
          column, "is beyond " + limit + " degrees", "check that the columns are not swapped");
    }
    return value;
  }
}
