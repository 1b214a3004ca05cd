package io.spoor.tracks;

import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import net.sf.geographiclib.GeodesicMask;

/**
 * The shortest path between two fixes; one object is reused along a track. Headings are in radians
 * and grow anticlockwise. Only their differences matter, so their zero is left open.
 */
final class Leg {
  private static final double EQUATORIAL_RADIUS = 6378137;
  private static final double FLATTENING = 1 / 298.257223563;
  private static final double ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);

  /** Radians of longitude or latitude (13 km) up to which the mid-latitude series is used. */
  private static final double SHORT = 0.002;

  double length;
  double departure;
  double arrival;

  void setPlanar(double x1, double y1, double x2, double y2) {
    double dx = x2 - x1;
    double dy = y2 - y1;
    length = Math.sqrt(dx * dx + dy * dy);
    departure = Math.atan2(dy, dx);
    arrival = departure;
  }

  void setGeodesic(double lon1, double lat1, double lon2, double lat2) {
    double east = lon2 - lon1;
    double dLon = Math.toRadians(east - 360 * Math.rint(east / 360));
    double dLat = Math.toRadians(lat2 - lat1);
    if (Double.isNaN(dLon + dLat)) {
      length = Double.NaN;
    } else if (Math.abs(dLon) < SHORT && Math.abs(dLat) < SHORT && Math.abs(lat1) < 89) {
      setShort(dLon, dLat, Math.toRadians((lat1 + lat2) / 2));
    } else {
      GeodesicData line =
          Geodesic.WGS84.Inverse(
              lat1, lon1, lat2, lon2, GeodesicMask.DISTANCE | GeodesicMask.AZIMUTH);
      length = line.s12;
      departure = -Math.toRadians(line.azi1);
      arrival = -Math.toRadians(line.azi2);
    }
  }

  /**
   * Gauss's mid-latitude formulas to third order, which need no iteration. With l and b the
   * differences in longitude and latitude, they give s sin A, s cos A and the change in the azimuth
   * A. The terms left out are of relative size SHORT^4: under a micrometre.
   */
  private void setShort(double l, double b, double midLatitude) {
    double sin = Math.sin(midLatitude);
    double cos = Math.cos(midLatitude);
    double w2 = 1 - ECCENTRICITY_SQUARED * sin * sin;
    double primeVertical = EQUATORIAL_RADIUS / Math.sqrt(w2);
    double second = ECCENTRICITY_SQUARED / (1 - ECCENTRICITY_SQUARED);
    double eta2 = second * cos * cos;
    double eta2Tan2 = second * sin * sin;
    double v2 = 1 + eta2;
    double b2 = b * b / (v2 * v2);
    double lSin2 = l * sin * l * sin;
    double lCos2 = l * cos * l * cos;
    double east = primeVertical * l * cos * (1 + (b2 * (v2 - 9 * eta2Tan2) - lSin2) / 24);
    double north =
        primeVertical
            / v2
            * b
            * (1 + (3 * b2 * (eta2 - eta2Tan2) - 2 * v2 * lCos2 - 3 * lSin2) / 24);
    double convergence = l * sin * (1 + v2 * lCos2 / 12 + b2 * (3 + 8 * eta2) / 24);
    double azimuth = Math.atan2(east, north);
    length = Math.sqrt(east * east + north * north);
    departure = convergence / 2 - azimuth;
    arrival = -convergence / 2 - azimuth;
  }
}
