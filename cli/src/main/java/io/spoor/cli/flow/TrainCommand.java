package io.spoor.cli.flow;

import io.spoor.InputException;
import io.spoor.cli.dlm.PriorOptions;
import io.spoor.cli.dlm.SheetSize;
import io.spoor.cli.shell.CommonOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.cli.timesheet.DesignOptions;
import io.spoor.cli.timesheet.Flags;
import io.spoor.flow.DlmFlow;
import io.spoor.flow.FlowParameter;
import io.spoor.flow.FlowTrainer;
import io.spoor.flow.TrainedDlmFlow;
import io.spoor.flow.TrainedFlow;
import io.spoor.io.flow.CheckpointFolder;
import io.spoor.io.flow.FlowFile;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.results.flow.FlowOutput;
import io.spoor.timesheet.Sheet;
import io.spoor.tracks.internal.Wording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code spoor flow train}. */
@Command(
    name = "train",
    description = "Train flows for a sheet's design, or one flow on a table of simulations.")
final class TrainCommand implements SpoorCommand {
  private static final int MANY_STEPS = 500;
  private static final Duration CHECKPOINT_INTERVAL = Duration.ofSeconds(5);

  private static final List<String> RESULT_FILES =
      List.of(
          "report.html",
          "summary.json",
          "summary.csv",
          "losses.csv",
          "summary.parquet",
          "losses.parquet");

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "SHEET", description = "A sheet or, with --parameters, simulations.")
  private Path file;

  @Mixin private ModelOption model;

  @Option(
      names = "--blocks",
      paramLabel = "LENGTH",
      split = ",",
      description =
          "Steps in each block, such as 41x1,4x5; the last repeats (default: up to 5, until a"
              + " block has 4 rows for each coefficient of a step).")
  private @Nullable List<String> blocks;

  @Option(
      names = "--extend",
      paramLabel = "FILE",
      description = "Keep this model's blocks, and train only the sheet's later steps.")
  private @Nullable Path earlier;

  @Option(names = "--plain", description = "The paper's set-up: no summaries, no pilot regression.")
  private boolean plain;

  @Option(
      names = "--parameters",
      paramLabel = "NAME",
      split = ",",
      description = "The simulations' parameter columns: NAME, NAME:positive or NAME:LOWER:UPPER.")
  private @Nullable List<String> parameters;

  @Option(
      names = "--data",
      paramLabel = "NAME",
      split = ",",
      description = "Their data columns (default: every other numeric column).")
  private List<String> data = List.of();

  @Option(
      names = "--validation-share",
      paramLabel = "P",
      description = "The share of them that is held out (default: 0.1).")
  private double validationShare = 0.1;

  @Mixin private TrainerOptions settings;
  @Mixin private PriorOptions prior;
  @Mixin private CommonOptions common;
  @Mixin private DesignOptions input;

  @Override
  public void run(Terminal terminal) throws IOException {
    checkFlags();
    Path target = model.path(common);
    checkTarget(target);
    CheckpointFolder checkpoints = CheckpointFolder.at(Path.of(target + ".checkpoints"));
    FlowTrainer trainer =
        settings
            .trainer(common)
            .withProgress(terminal.progress())
            .withCheckpoints(checkpoints, CHECKPOINT_INTERVAL);
    try (OutputFolder folder = common.openOutput(protectedFiles(target))) {
      folder.reserveTables("losses");
      Remarks remarks = new Remarks(terminal);
      TrainedFlow flow =
          parameters == null ? onSheet(trainer, remarks) : onTable(parameters, trainer, remarks);
      if (checkpoints.loaded() > 0) {
        remarks.note("Resumed from " + Wording.count(checkpoints.loaded(), "checkpoint") + ".");
      }
      if (model.isGiven()) {
        FlowFile.write(flow, target);
      }
      remarks.publish(
          model.isGiven() ? FlowOutput.withoutModel(flow) : FlowOutput.of(flow), file, folder);
      checkpoints.clear();
      terminal.println("Model: " + target);
    }
  }

  private TrainedFlow onSheet(FlowTrainer trainer, Remarks remarks) {
    DlmFlow scheme;
    Sheet sheet;
    if (earlier == null) {
      scheme = DlmFlow.defaults().priorOf(prior.fixedModel()).standardization(input.mode());
      scheme = plain ? scheme.plainSetup() : scheme;
      sheet = input.read(file);
    } else {
      TrainedDlmFlow kept = FlowFile.readBlockwise(earlier);
      scheme = DlmFlow.extending(kept);
      sheet = input.readFor(file, kept.outcomeName(), kept.standardization().covariateNames());
    }
    remarks.of(sheet);
    if (sheet.steps() >= MANY_STEPS && SheetSize.isMostlyEmpty(sheet, 1)) {
      remarks.warn(
          "Every few steps get a flow, even without rows, so training will be long and the model large. "
              + SheetSize.cause(sheet, 1));
    }
    return (blocks == null ? scheme : scheme.blockLengths(blockLengths(blocks)))
        .train(sheet, trainer);
  }

  private TrainedFlow onTable(List<String> items, FlowTrainer trainer, Remarks remarks) {
    List<FlowParameter> columns = items.stream().map(TrainCommand::parameter).toList();
    return trainer
        .withValidationShare(validationShare)
        .withRegression(!plain)
        .train(remarks.read(input, reader -> reader.simulations(file, columns, data)));
  }

  private void checkFlags() {
    if (parameters != null) {
      Flags.refuse(spec, Flags.OF_MODEL, "with --parameters");
      Flags.refuse(spec, List.of("--blocks", "--extend"), "with --parameters");
    } else {
      Flags.refuse(spec, List.of("--data", "--validation-share"), "without --parameters");
    }
    if (earlier != null) {
      Flags.refuse(spec, Flags.OF_MODEL, "with --extend, whose model settles it");
      Flags.refuse(spec, List.of("--plain"), "with --extend, whose model settles it");
    }
  }

  /** Refuses, before the work, a model file that could not or must not be written. */
  private void checkTarget(Path target) throws IOException {
    Path folder = target.toAbsolutePath().getParent();
    while (folder != null && !Files.exists(folder)) {
      folder = folder.getParent();
    }
    String problem = null;
    if (Files.isDirectory(target) || isSame(target, common.out())) {
      problem = "is a folder";
    } else if (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
      problem = "is not in a folder that can be written";
    } else if (isSame(target, file)) {
      problem = "would overwrite the input";
    }
    for (String name : RESULT_FILES) {
      problem = isSame(target, common.out().resolve(name)) ? "is one of the results" : problem;
    }
    if (problem != null) {
      throw new InputException(
          "The model file " + target + " " + problem + "; give another --model.");
    }
  }

  /** Returns the files that publishing the folder must leave alone. */
  private Path[] protectedFiles(Path target) throws IOException {
    List<Path> files = new ArrayList<>(List.of(file));
    if (earlier != null && !isSame(earlier, target)) {
      files.add(earlier);
    }
    return Stream.concat(files.stream(), model.isGiven() ? Stream.of(target) : Stream.empty())
        .toArray(Path[]::new);
  }

  private static boolean isSame(Path one, Path other) throws IOException {
    return (Files.exists(one) && Files.exists(other))
        ? Files.isSameFile(one, other)
        : one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
  }

  /** Reads items such as {@code 41x1} and {@code 5}. */
  private static int[] blockLengths(List<String> items) {
    Pattern form = Pattern.compile("(?:([1-9][0-9]{0,6})x)?([1-9][0-9]{0,6})");
    IntStream.Builder lengths = IntStream.builder();
    int total = 0;
    for (String item : items) {
      Matcher parts = form.matcher(item.strip());
      if (!parts.matches()) {
        throw new InputException(
            "--blocks has "
                + Wording.quote(item)
                + ". Give lengths in steps, or counts and lengths, such as 41x1,4x5.");
      }
      int count = parts.group(1) == null ? 1 : Integer.parseInt(parts.group(1));
      for (; count > 0 && total < Sheet.MAX_STEPS; count--, total++) {
        lengths.add(Integer.parseInt(parts.group(2)));
      }
    }
    return lengths.build().toArray();
  }

  /** Reads {@code name}, {@code name:positive} or {@code name:LOWER:UPPER}. */
  private static FlowParameter parameter(String item) {
    String[] parts = item.strip().split(":", -1);
    try {
      if (parts.length == 1) {
        return FlowParameter.real(parts[0]);
      }
      if (parts.length == 2 && parts[1].equals("positive")) {
        return FlowParameter.positive(parts[0]);
      }
      if (parts.length == 3) {
        return FlowParameter.between(
            parts[0],
            parts[1].isEmpty() ? Double.NEGATIVE_INFINITY : Double.parseDouble(parts[1]),
            parts[2].isEmpty() ? Double.POSITIVE_INFINITY : Double.parseDouble(parts[2]));
      }
    } catch (NumberFormatException e) {
      throw badParameter(item);
    }
    throw badParameter(item);
  }

  private static InputException badParameter(String item) {
    return new InputException(
        "--parameters has "
            + Wording.quote(item)
            + ". Write NAME, NAME:positive or NAME:LOWER:UPPER, where a bound may be empty.");
  }
}
