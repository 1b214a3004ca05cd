package example;

import io.spoor.hmm.HmmFit;
import io.spoor.hmm.MovementHmm;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.io.tracks.TrackReader;
import io.spoor.kernels.Backend;
import io.spoor.tracks.Tracks;
import java.nio.file.Path;

/** Fits a two-state movement HMM to the file of tracks that its argument names. */
public final class FitTracks {
  private FitTracks() {}

  public static void main(String[] args) {
    Tracks tracks = TrackReader.read(Path.of(args[0]));
    HmmFit fit = MovementHmm.withStates(2).maximize(tracks, MaximumLikelihood.seed(1));
    fit.estimates().all().forEach(System.out::println);
    System.out.println("Back end: " + fit.runInfo().backend() + " " + Backend.auto().details());
  }
}
