package io.spoor.tracks;

/** What the x and y of a fix mean. */
public enum Coordinates {
  /** Positions on a plane, in any one unit. Lengths come out in that unit. */
  PLANAR,
  /** Longitude (x) and latitude (y) in degrees on WGS 84. Lengths come out in metres. */
  LONGITUDE_LATITUDE
}
