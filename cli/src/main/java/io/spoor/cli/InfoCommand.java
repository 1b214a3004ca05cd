package io.spoor.cli;

import io.spoor.Spoor;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.kernels.Backend;
import io.spoor.kernels.BackendUnavailableException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code spoor info}: what can run on this machine, and why the rest cannot. */
@Command(name = "info", description = "Show the version, the back ends and why any is unavailable.")
final class InfoCommand implements SpoorCommand {
  @Option(
      names = "--check",
      description = "Also compare every kernel with the Java reference, on each back end.")
  boolean check;

  @Override
  public void run(Terminal terminal) {
    Runtime runtime = Runtime.getRuntime();
    String system = System.getProperty("os.name") + " " + System.getProperty("os.arch");
    terminal.println("Spoor " + Spoor.version());
    terminal.println("Java " + System.getProperty("java.version") + " on " + system);
    terminal.println("Processors: " + runtime.availableProcessors());
    terminal.println("Heap limit: " + (runtime.maxMemory() >> 20) + " MB");
    terminal.println("");
    terminal.println("Back ends:");
    for (String name : Backend.names()) {
      try {
        Backend backend = Backend.named(name);
        terminal.println("  " + name + ": available");
        backend.details().forEach((key, value) -> terminal.println("    " + key + ": " + value));
      } catch (BackendUnavailableException e) {
        terminal.println("  " + name + ": unavailable");
        terminal.println("    " + e.reason());
      }
    }
    List<String> usable = Backend.available().stream().map(Backend::name).toList();
    terminal.println("");
    terminal.println("Usable with --backend: " + String.join(", ", usable));
    terminal.println("Default: " + Backend.auto().name());
    if (check) {
      terminal.println("");
      SelfCheck.run(terminal);
    }
  }
}
