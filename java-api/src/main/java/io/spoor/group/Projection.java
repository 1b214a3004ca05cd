package io.spoor.group;

import io.spoor.tracks.Coordinates;
import io.spoor.tracks.Tracks;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import net.sf.geographiclib.GeodesicMask;

/**
 * The plane of the model. Planar tracks keep theirs. Longitude and latitude get the azimuthal
 * equidistant projection of WGS 84 about the centre of the fixes, in metres east and north.
 */
final class Projection {
  final boolean isGeographic;
  final double longitude;
  final double latitude;

  Projection(Tracks tracks) {
    isGeographic = tracks.coordinates() == Coordinates.LONGITUDE_LATITUDE;
    // The mean of unit vectors is right across the antimeridian and at the poles.
    double x = 0;
    double y = 0;
    double z = 0;
    for (int row = 0; isGeographic && row < tracks.rows(); row++) {
      if (tracks.hasFix(row)) {
        double east = Math.toRadians(tracks.x(row));
        double north = Math.toRadians(tracks.y(row));
        x += Math.cos(north) * Math.cos(east);
        y += Math.cos(north) * Math.sin(east);
        z += Math.sin(north);
      }
    }
    longitude = Math.toDegrees(Math.atan2(y, x));
    latitude = Math.toDegrees(Math.atan2(z, Math.hypot(x, y)));
  }

  double[] toPlane(double x, double y) {
    if (!isGeographic) {
      return new double[] {x, y};
    }
    GeodesicData line =
        Geodesic.WGS84.Inverse(
            latitude, longitude, y, x, GeodesicMask.DISTANCE | GeodesicMask.AZIMUTH);
    double azimuth = Math.toRadians(line.azi1);
    return new double[] {line.s12 * Math.sin(azimuth), line.s12 * Math.cos(azimuth)};
  }

  /** Longitudes stay within 180 degrees of the centre's, so that they can be averaged. */
  double[] fromPlane(double east, double north) {
    if (!isGeographic) {
      return new double[] {east, north};
    }
    double azimuth = Math.toDegrees(Math.atan2(east, north));
    GeodesicData line =
        Geodesic.WGS84.Direct(latitude, longitude, azimuth, Math.hypot(east, north));
    return new double[] {longitude + Math.IEEEremainder(line.lon2 - longitude, 360), line.lat2};
  }
}
