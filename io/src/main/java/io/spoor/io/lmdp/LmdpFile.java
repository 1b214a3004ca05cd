package io.spoor.io.lmdp;

import io.spoor.InputException;
import io.spoor.internal.Checks;
import io.spoor.io.internal.json.Allow;
import io.spoor.io.internal.json.JsonObject;
import io.spoor.io.internal.output.AtomicFile;
import io.spoor.io.internal.store.ModelFormat;
import io.spoor.kernels.lmdp.Policy;
import io.spoor.kernels.lmdp.StateMatrix;
import io.spoor.lmdp.FittedLmdp;
import io.spoor.lmdp.Misalignment;
import io.spoor.lmdp.StateGrid;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** A {@link FittedLmdp} as a versioned JSON file with a checksum. Numbers are kept exactly. */
public final class LmdpFile {
  private static final ModelFormat FORMAT = new ModelFormat("lmdp-policy", 2);

  /** Written unless the rule has a setting that a reader of version 1 would pass over. */
  private static final ModelFormat FIRST_FORMAT = new ModelFormat("lmdp-policy", 1);

  private LmdpFile() {}

  /** Saves a model. A failure leaves an earlier file as it was. */
  public static void write(FittedLmdp model, Path file) throws IOException {
    AtomicFile.write(file, out -> write(model, out));
  }

  /** Writes a model to a stream, and leaves it open. */
  public static void write(FittedLmdp model, OutputStream out) throws IOException {
    Policy policy = model.policy();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("passive", encode(policy.passive()));
    fields.put("discount", policy.discount());
    fields.put("costToGo", policy.costToGo());
    fields.put("terminal", policy.terminalStates());
    model.rule().ifPresent(rule -> fields.put("rule", encode(rule)));
    boolean needsSecond =
        model.rule().filter(rule -> rule.excludesSelf() || rule.countsOwnTurns()).isPresent();
    (needsSecond ? FORMAT : FIRST_FORMAT).write(out, fields);
  }

  /**
   * Loads a model that this or an earlier version saved.
   *
   * @throws InputException if the file is unreadable, damaged, of another kind or a newer version
   */
  public static FittedLmdp read(Path file) {
    return FORMAT.read(file, (fields, version) -> decode(fields));
  }

  private static Map<String, Object> encode(StateMatrix passive) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("structure", passive.structure().name());
    fields.put("innerSize", passive.innerSize());
    fields.put("rowStarts", passive.rowStarts());
    fields.put("columnIndices", passive.columnIndices());
    fields.put("values", passive.values());
    return fields;
  }

  private static Map<String, Object> encode(Misalignment rule) {
    StateGrid grid = rule.grid();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("localBins", grid.bins(0));
    fields.put("targetBins", grid.bins(grid.angles() - 1));
    fields.put("target", rule.target());
    fields.put("minStep", rule.minStep());
    if (Double.isFinite(rule.radius())) {
      fields.put("radius", rule.radius());
    }
    if (Double.isFinite(rule.period())) {
      fields.put("period", rule.period());
    }
    if (rule.excludesSelf()) {
      fields.put("excludeSelf", true);
    }
    if (rule.countsOwnTurns()) {
      fields.put("ownTurns", true);
    }
    return fields;
  }

  private static FittedLmdp decode(JsonObject fields) {
    double[] costToGo = fields.vector("costToGo", Allow.POSITIVE_INFINITY);
    StateMatrix passive = decodePassive(fields.object("passive"), costToGo.length);
    Policy policy =
        Policy.of(passive, fields.number("discount"), costToGo, fields.integers("terminal"));
    return fields.has("rule")
        ? FittedLmdp.of(policy).withRule(decodeRule(fields.object("rule")))
        : FittedLmdp.of(policy);
  }

  private static StateMatrix decodePassive(JsonObject fields, int states) {
    double[] values = fields.vector("values");
    return switch (StateMatrix.Structure.valueOf(fields.text("structure"))) {
      case IDENTITY -> StateMatrix.identity(states);
      case UNIFORM -> StateMatrix.uniform(states);
      case DENSE -> StateMatrix.dense(states, states, values);
      case SPARSE ->
          StateMatrix.sparse(
              states, fields.integers("rowStarts"), fields.integers("columnIndices"), values);
      case KRONECKER -> {
        int inner = Checks.inRange("innerSize", fields.integer("innerSize"), 1, states);
        int outer = states / inner;
        int split = (int) Math.min(values.length, (long) outer * outer);
        yield StateMatrix.kronecker(
            StateMatrix.dense(outer, outer, Arrays.copyOf(values, split)),
            StateMatrix.dense(inner, inner, Arrays.copyOfRange(values, split, values.length)));
      }
    };
  }

  private static Misalignment decodeRule(JsonObject fields) {
    Misalignment rule =
        Misalignment.local()
            .withBins(fields.integer("localBins"), fields.integer("targetBins"))
            .withMinStep(fields.number("minStep"))
            .withSelfExcluded(fields.has("excludeSelf") && fields.flag("excludeSelf"))
            .withOwnTurns(fields.has("ownTurns") && fields.flag("ownTurns"));
    rule = fields.has("radius") ? rule.withRadius(fields.number("radius")) : rule;
    rule = fields.has("period") ? rule.withPeriod(fields.number("period")) : rule;
    double[] target = fields.vector("target");
    return target.length == 2 ? rule.withTarget(target[0], target[1]) : rule;
  }
}
