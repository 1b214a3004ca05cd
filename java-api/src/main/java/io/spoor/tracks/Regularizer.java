package io.spoor.tracks;

final class Regularizer {
  private Regularizer() {}

  static Tracks regularize(Tracks tracks, TimeGrid grid) {
    if (tracks.timeKind() == TimeKind.NONE) {
      return tracks;
    }
    throw new UnsupportedOperationException("Regularising is not built yet");
  }
}
