package io.spoor.io.internal.output;

import io.spoor.InputException;
import io.spoor.data.DataTable;
import io.spoor.data.ResultTables;
import io.spoor.infer.Posterior;
import io.spoor.internal.Parallel;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A run's output folder. Files are staged out of sight and appear only on {@link #publish()}, so a
 * run that fails or is killed before then leaves earlier results as they were. Open it before the
 * work starts: a folder that cannot be written is refused at once.
 */
public final class OutputFolder implements Closeable {
  private final Path path;
  private final List<Path> inputs;
  private final boolean created;
  private final Ledger ledger;
  private final Path staging;
  private final Set<String> names = new LinkedHashSet<>();
  private final Thread exitHook = new Thread(this::discardAtExit);
  private final Set<String> warnings = new LinkedHashSet<>();
  private volatile int threads = 1;
  private OutputChoices choices = OutputChoices.DEFAULT;
  private ResultTables tables = ResultTables.none();
  private boolean tablesWritten;
  private boolean finished;

  private OutputFolder(Path path, List<Path> inputs) throws IOException {
    this.path = path;
    this.inputs = inputs;
    created = !Files.exists(path);
    AtomicFile.createFolder(path);
    ledger = new Ledger(path.toRealPath());
    staging = ledger.begin();
    Runtime.getRuntime().addShutdownHook(exitHook);
  }

  /**
   * Opens a folder, creating it if need be. The run's inputs are never replaced or deleted.
   *
   * @throws InputException if the folder cannot be written
   */
  public static OutputFolder open(Path path, Path... inputs) {
    try {
      OutputFolder folder = new OutputFolder(path, List.of(inputs));
      if (!Files.isWritable(path)) {
        folder.close();
        throw new AccessDeniedException(path.toString());
      }
      return folder;
    } catch (IOException e) {
      throw AtomicFile.unwritable(path, e);
    }
  }

  /** Sets how many threads may write the files; by default, one. */
  public void useThreads(int count) {
    threads = count;
  }

  /** Returns how many threads may write the files. */
  public int threads() {
    return threads;
  }

  /** Sets what the user wants written, and how. */
  public void use(OutputChoices wanted) {
    choices = wanted;
  }

  /** Returns what the user wants written, and how. */
  public OutputChoices choices() {
    return choices;
  }

  /** Returns the warnings about the output itself, such as its size. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  List<Path> inputs() {
    return inputs;
  }

  /** Returns where a table of this name is published. */
  public Path tablePath(String name) {
    return path.resolve(choices.fileName(name));
  }

  /** As {@link #reserve}, for the files of tables in the chosen format. */
  public void reserveTables(String... tableNames) throws IOException {
    for (String name : tableNames) {
      if (!choices.skipped().contains(name)) {
        reserve(choices.fileName(name));
      }
    }
  }

  /** Offers a table, named without an extension, to be written before publication. */
  public void addTable(String name, DataTable table) {
    tables = tables.with(name, () -> table);
  }

  /** Offers tables. Only those that the user chose are computed and written. */
  public void addTables(ResultTables more) {
    tables = tables.with(more);
  }

  /** Stages the tables now instead of on publication, with the posterior behind any draws. */
  public TableFiles writeTables(@Nullable Posterior draws) throws IOException {
    tablesWritten = true;
    TableFiles files = new TableFiles(this, tables);
    files.write(draws);
    return files;
  }

  /** Returns the folder as the user named it. */
  public Path path() {
    return path;
  }

  /**
   * Checks, ahead of long work, that files of these names could be published.
   *
   * @throws InputException if one would replace an input or a folder
   */
  public void reserve(String... fileNames) throws IOException {
    for (String name : fileNames) {
      if (!Ledger.isPlainName(name)) {
        throw new IllegalArgumentException("Not a plain file name: " + name);
      }
      AtomicFile.checkTarget(path.resolve(name), inputs);
    }
  }

  /** Stages a file. Different files may be written from different threads. */
  public void write(String name, Content content) throws IOException {
    AtomicFile.writeDirectly(stage(name), content);
  }

  /** Stages files side by side, in the order of the map. */
  public void writeAll(Map<String, Content> files) throws IOException {
    List<Path> places = new ArrayList<>();
    for (String name : files.keySet()) {
      places.add(stage(name));
    }
    List<Content> contents = List.copyOf(files.values());
    Chunks.run(
        threads, places.size(), i -> AtomicFile.writeDirectly(places.get(i), contents.get(i)));
  }

  /**
   * Moves the staged files into the folder, in the order they were begun, and deletes what is left
   * of the last run's. That run's files stay if one of them is an input of this one, as when a
   * saved fit is applied to new data. An interrupted thread publishes nothing.
   */
  public void publish() throws IOException {
    if (!tablesWritten) {
      writeTables(null);
      // With no summary to carry the warnings, the log does.
      for (String warning : warnings) {
        System.getLogger(OutputFolder.class.getName()).log(System.Logger.Level.WARNING, warning);
      }
    }
    commit();
  }

  private synchronized void commit() throws IOException {
    checkOpen();
    Parallel.checkInterrupt();
    reserve(names.toArray(new String[0]));
    List<String> earlier = ledger.published();
    List<String> kept = new ArrayList<>(names);
    for (String name : earlier) {
      if (AtomicFile.isAmong(path.resolve(name), inputs)) {
        earlier.stream().filter(other -> !names.contains(other)).forEach(kept::add);
        break;
      }
    }
    ledger.commit(staging, kept);
    finished = true;
  }

  /** Drops whatever was not published. */
  @Override
  public void close() throws IOException {
    // An interrupt closes file channels, and would stop the clean-up after a cancelled fit.
    boolean interrupted = Thread.interrupted();
    try {
      discard();
      Runtime.getRuntime().removeShutdownHook(exitHook);
    } catch (IllegalStateException exiting) {
      // The JVM is shutting down, so the hook has started and cannot be removed.
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private synchronized Path stage(String name) throws IOException {
    checkOpen();
    reserve(name);
    if (!names.add(name)) {
      throw new IllegalStateException(name + " is written twice");
    }
    return staging.resolve(name);
  }

  private void checkOpen() throws IOException {
    if (finished) {
      throw new IOException("the output folder " + path + " is closed");
    }
  }

  private synchronized void discard() throws IOException {
    if (!finished) {
      finished = true;
      ledger.discard(staging);
      String[] left = path.toFile().list();
      if (created && left != null && left.length == 0) {
        Files.delete(path);
      }
    }
  }

  /** Taking the monitor also makes Ctrl-C wait for a publication that is under way. */
  private void discardAtExit() {
    try {
      discard();
    } catch (IOException e) {
      // The next run in this folder clears the staged files.
    }
  }
}
