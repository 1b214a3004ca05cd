package io.spoor.io.cluster;

import io.spoor.cluster.FittedClusters;
import io.spoor.cluster.PingMerging;
import io.spoor.io.internal.output.AtomicFile;
import io.spoor.io.internal.store.ModelFormat;
import io.spoor.io.internal.store.RunJson;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** {@link FittedClusters} as a versioned JSON file with a checksum. Numbers are kept exactly. */
public final class ClusterFile {
  /** Version 2 adds the overdispersion. A model without any stays readable by older releases. */
  private static final ModelFormat FORMAT = new ModelFormat("cluster-fit", 2);

  private static final ModelFormat MULTINOMIAL = new ModelFormat("cluster-fit", 1);

  private ClusterFile() {}

  /** Saves a model. A failure leaves an earlier file as it was. */
  public static void write(FittedClusters model, Path file) throws IOException {
    AtomicFile.write(file, out -> write(model, out));
  }

  /** Writes a model to a stream, and leaves it open. */
  public static void write(FittedClusters model, OutputStream out) throws IOException {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("locations", model.locations());
    fields.put("weights", model.weights());
    fields.put("totals", IntStream.range(0, model.groups()).mapToObj(model::totals).toList());
    fields.put("epsilon", model.epsilon());
    fields.put("mergePings", model.pingMerging().toString());
    fields.put("run", RunJson.encode(model.runInfo()));
    if (model.overdispersion() > 0) {
      fields.put("overdispersion", model.overdispersion());
      FORMAT.write(out, fields);
    } else {
      MULTINOMIAL.write(out, fields);
    }
  }

  /**
   * Loads a model that this or an earlier version saved.
   *
   * @throws io.spoor.InputException if the file is unreadable, damaged, of another kind or newer
   */
  public static FittedClusters read(Path file) {
    return FORMAT.read(
        file,
        (fields, version) ->
            FittedClusters.of(
                    fields.texts("locations"),
                    fields.vector("weights"),
                    fields.matrix("totals"),
                    fields.number("epsilon"))
                .withOverdispersion(version < 2 ? 0 : fields.number("overdispersion"))
                .withRunInfo(RunJson.decode(fields.object("run")))
                .withPingMerging(PingMerging.of(fields.text("mergePings"))));
  }
}
