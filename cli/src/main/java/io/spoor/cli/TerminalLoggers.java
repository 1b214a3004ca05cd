package io.spoor.cli;

import io.spoor.cli.shell.Terminal;
import java.text.MessageFormat;
import java.util.ResourceBundle;
import org.jspecify.annotations.Nullable;

/** Shows the library's logged warnings as the command's own, one line each. */
public final class TerminalLoggers extends System.LoggerFinder {
  // Worker threads inherit the terminal, so commands that run side by side keep their own.
  private static final InheritableThreadLocal<Terminal> TERMINAL = new InheritableThreadLocal<>();

  /** Called by the service loader. */
  public TerminalLoggers() {}

  static void attach(Terminal terminal) {
    TERMINAL.set(terminal);
  }

  static void detach() {
    TERMINAL.remove();
  }

  @Override
  public System.Logger getLogger(String name, Module module) {
    return new WarningLogger(name);
  }

  private record WarningLogger(String name) implements System.Logger {
    @Override
    public String getName() {
      return name;
    }

    @Override
    public boolean isLoggable(Level level) {
      return level == Level.WARNING || level == Level.ERROR;
    }

    @Override
    public void log(
        Level level, @Nullable ResourceBundle bundle, String message, @Nullable Throwable cause) {
      if (isLoggable(level)) {
        Terminal terminal = TERMINAL.get();
        (terminal == null ? new Terminal(System.in, System.out, System.err) : terminal)
            .warn(message);
      }
    }

    @Override
    public void log(
        Level level, @Nullable ResourceBundle bundle, String format, Object @Nullable ... values) {
      if (isLoggable(level)) {
        boolean plain = values == null || values.length == 0;
        log(level, bundle, plain ? format : MessageFormat.format(format, values), (Throwable) null);
      }
    }
  }
}
