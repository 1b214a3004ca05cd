package io.spoor.io.compare;

import io.spoor.InputException;
import io.spoor.data.Column;
import io.spoor.data.DataTable;
import io.spoor.infer.FitScore;
import io.spoor.infer.RunInfo;
import io.spoor.io.internal.json.Allow;
import io.spoor.io.internal.json.JsonObject;
import io.spoor.io.internal.store.ModelFormat;
import io.spoor.io.internal.store.RunJson;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** Saves and loads a {@link FitScore}, as a versioned and checksummed file in the fit's folder. */
public final class ScoreFile {
  /** The file's name. */
  public static final String NAME = "score.json";

  private static final ModelFormat FORMAT = new ModelFormat("fit-score", 1);

  private ScoreFile() {}

  /** Writes a score to a stream, and leaves it open. Each row keeps six decimals. */
  public static void write(FitScore score, OutputStream out) throws IOException {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("run", RunJson.encode(score.runInfo()));
    fields.put("fingerprint", score.fingerprint());
    if (score instanceof FitScore.AtMaximum maximum) {
      fields.put("logLikelihood", maximum.logLikelihood());
      fields.put("freeParameters", maximum.freeParameters());
      fields.put("observations", maximum.observations());
    } else if (score instanceof FitScore.CrossValidated validated) {
      fields.put("draws", validated.draws());
      fields.put("logPredictive", validated.logPredictive());
      DataTable rows = validated.pointwise();
      fields.put("elpd", rounded(rows.column("elpd")));
      fields.put("paretoK", rounded(rows.column("paretoK")));
    }
    FORMAT.write(out, fields);
  }

  /**
   * Loads the score in a fit's folder, or from the file itself.
   *
   * @throws InputException if it is absent, unreadable, damaged or of a newer version
   */
  public static FitScore read(Path folder) {
    if (!Files.isDirectory(folder)) {
      return FORMAT.read(folder, (fields, version) -> decode(fields));
    }
    if (!Files.exists(folder.resolve(NAME))) {
      throw new InputException(
          folder
              + " has no "
              + NAME
              + ", so it holds no fit that can be compared. Name the --out folder of an HMM fit; if Spoor 0.1 made it, repeat the fit.");
    }
    return FORMAT.read(folder.resolve(NAME), (fields, version) -> decode(fields));
  }

  private static double[] rounded(Column column) {
    double[] values = column.numbers();
    Arrays.setAll(
        values,
        row -> Math.abs(values[row]) < 1e9 ? Math.rint(values[row] * 1e6) / 1e6 : values[row]);
    return values;
  }

  private static FitScore decode(JsonObject fields) {
    RunInfo run = RunJson.decode(fields.object("run"));
    String fingerprint = fields.text("fingerprint");
    if (fields.has("logLikelihood")) {
      return new FitScore.AtMaximum(
          run,
          fingerprint,
          fields.number("logLikelihood"),
          fields.integer("freeParameters"),
          fields.wholeNumber("observations"));
    }
    return new FitScore.CrossValidated(
        run,
        fingerprint,
        fields.integer("draws"),
        fields.number("logPredictive"),
        fields.vector("elpd", Allow.MISSING),
        fields.vector("paretoK", Allow.MISSING, Allow.POSITIVE_INFINITY));
  }
}
