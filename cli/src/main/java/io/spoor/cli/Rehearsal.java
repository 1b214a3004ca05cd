package io.spoor.cli;

import io.spoor.cli.shell.CommandFamily;
import io.spoor.cli.shell.Terminal;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;

/** Runs typical commands in one JVM, whose loaded classes the launcher archives for fast starts. */
public final class Rehearsal {
  private Rehearsal() {}

  /** Rehearses in the folder that the only argument names, and exits with the worst status. */
  public static void main(String[] args) {
    System.exit(run(Path.of(args[0]), System.err));
  }

  static int run(Path scratch, OutputStream log) {
    List<List<String>> commands =
        new ArrayList<>(List.of(List.of("--help"), List.of("info"), List.of("eval")));
    for (CommandFamily family : ServiceLoader.load(CommandFamily.class)) {
      commands.addAll(family.rehearsal(scratch));
    }
    // One fit again, as the R and Python clients ask for it.
    List<String> asClient =
        new ArrayList<>(
            commands.stream().filter(words -> words.contains("fit")).findFirst().orElseThrow());
    asClient.addAll(List.of("--format=parquet", "--progress=json", "--tables=all", "--keep=all"));
    commands.add(asClient);
    int worst = 0;
    for (List<String> command : commands) {
      String[] words = command.toArray(new String[0]);
      Terminal terminal = Terminal.withProgressBar(InputStream.nullInputStream(), log, log, 80);
      worst = Math.max(worst, Main.run(words, terminal));
    }
    return worst;
  }
}
