package io.spoor.io.flow;

import io.spoor.InputException;
import io.spoor.flow.AmortizedPosterior;
import io.spoor.flow.FlowParameter;
import io.spoor.flow.TrainedDlmFlow;
import io.spoor.flow.TrainedFlow;
import io.spoor.io.internal.json.JsonObject;
import io.spoor.io.internal.output.AtomicFile;
import io.spoor.io.internal.store.ModelFormat;
import io.spoor.tracks.internal.Wording;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A trained flow as a versioned JSON file with a checksum. A few fields describe it for people, and
 * {@code bytes} holds {@link TrainedFlow#toBytes} in pieces of Base64.
 */
public final class FlowFile {
  private static final ModelFormat FORMAT = new ModelFormat("flow", 1);
  private static final int PIECE = 3 << 18;
  private static final String BLOCKWISE = "blockwise";
  private static final String GENERAL = "general";

  private FlowFile() {}

  /** Saves a flow. A failure leaves an earlier file as it was. */
  public static void write(TrainedFlow flow, Path file) throws IOException {
    AtomicFile.write(file, out -> write(flow, out));
  }

  /** Writes a flow to a stream, and leaves it open. */
  public static void write(TrainedFlow flow, OutputStream out) throws IOException {
    Map<String, Object> fields = new LinkedHashMap<>();
    if (flow instanceof TrainedDlmFlow model) {
      fields.put("scheme", BLOCKWISE);
      fields.put("outcome", model.outcomeName());
      fields.put("covariates", model.standardization().covariateNames());
      fields.put("steps", model.steps());
    } else if (flow instanceof AmortizedPosterior posterior) {
      fields.put("scheme", GENERAL);
      fields.put("parameters", posterior.parameters().stream().map(FlowParameter::name).toList());
    }
    byte[] bytes = flow.toBytes();
    List<String> pieces = new ArrayList<>();
    for (int from = 0; from < bytes.length; from += PIECE) {
      byte[] piece = Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + PIECE));
      pieces.add(Base64.getEncoder().encodeToString(piece));
    }
    fields.put("bytes", pieces);
    FORMAT.write(out, fields);
  }

  /**
   * Loads a flow that this or an earlier version saved.
   *
   * @throws InputException if the file is unreadable, damaged, of another kind or a newer version
   */
  public static TrainedFlow read(Path file) {
    return FORMAT.read(file, (fields, version) -> decode(fields));
  }

  /** As {@link #read}, for a flow that was trained on a sheet. */
  public static TrainedDlmFlow readBlockwise(Path file) {
    if (read(file) instanceof TrainedDlmFlow model) {
      return model;
    }
    throw new InputException(file + ": this flow was trained on simulations, not on a sheet");
  }

  /** As {@link #read}, for a flow that was trained on a simulator or a table of simulations. */
  public static AmortizedPosterior readPosterior(Path file) {
    if (read(file) instanceof AmortizedPosterior posterior) {
      return posterior;
    }
    throw new InputException(file + ": this flow was trained on a sheet, not on simulations");
  }

  private static TrainedFlow decode(JsonObject fields) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    fields.texts("bytes").forEach(piece -> bytes.writeBytes(Base64.getDecoder().decode(piece)));
    String scheme = fields.text("scheme");
    return switch (scheme) {
      case BLOCKWISE -> TrainedDlmFlow.fromBytes(bytes.toByteArray());
      case GENERAL -> AmortizedPosterior.fromBytes(bytes.toByteArray());
      default -> throw new InputException("the scheme " + Wording.quote(scheme) + " is unknown");
    };
  }
}
