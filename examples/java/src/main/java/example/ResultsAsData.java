package example;

import io.spoor.data.DataTable;
import io.spoor.hmm.Hmm;
import io.spoor.hmm.HmmFit;
import io.spoor.infer.MaximumLikelihood;
import io.spoor.io.results.ResultWriter;
import io.spoor.io.tracks.TrackFormat;
import io.spoor.io.tracks.TrackReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Gets an HMM's decoded states and transition curves as arrays, and writes its report. The
 * arguments name a file of tracks with the covariate temp, and the report.
 */
public final class ResultsAsData {
  private ResultsAsData() {}

  public static void main(String[] args) throws IOException {
    Hmm model = Hmm.withStates(2).formula("temp");
    TrackFormat format = TrackFormat.detect().withCovariates(model.covariates());
    HmmFit fit =
        model.maximize(TrackReader.read(Path.of(args[0]), format), MaximumLikelihood.seed(1));

    // A state for each row, counted from 1.
    int[] states = fit.tables().get("states").column("state").integers();

    // The probability of each move along each covariate, with an interval in lower and upper.
    DataTable curves = fit.tables().get("transitions");
    double[] temp = curves.column("value").numbers();
    int[] from = curves.column("from").integers();
    int[] to = curves.column("to").integers();
    double[] probability = curves.column("estimate").numbers();

    ResultWriter.csv().writeReport(fit, Path.of(args[1]));

    long inFirst = Arrays.stream(states).filter(state -> state == 1).count();
    System.out.println(inFirst + " of " + states.length + " rows are in state 1.");
    for (int row = 0; row < curves.rows(); row++) {
      if (from[row] == 1 && to[row] == 2) {
        System.out.printf("temp %.1f: P(1 to 2) = %.3f%n", temp[row], probability[row]);
      }
    }
  }
}
