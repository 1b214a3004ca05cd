package io.spoor.cli;

import io.spoor.InputException;
import io.spoor.Spoor;
import io.spoor.cli.eval.EvalCommand;
import io.spoor.cli.serve.Commands;
import io.spoor.cli.serve.ServeCommand;
import io.spoor.cli.shell.CommandFamily;
import io.spoor.cli.shell.OutputOptions;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.ServiceLoader;
import java.util.function.Predicate;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Turns arguments into the command to run. Inspecting a command's options is slow, so only commands
 * that the arguments name are inspected; the others get a name and a line of help.
 */
final class CommandTree {
  private static final int HELP_WIDTH = 100;

  /** The values of {@code --progress}, which every command takes. */
  enum Progress {
    AUTO,
    JSON,
    NONE
  }

  private CommandTree() {}

  /** Returns the value of {@code --progress}, even among arguments that do not parse. */
  static Progress progress(String[] args) {
    for (int i = 0; i < args.length && !args[i].equals("--"); i++) {
      String given =
          args[i].equals("--progress") && i + 1 < args.length
              ? args[i] + "=" + args[i + 1]
              : args[i];
      for (Progress value : Progress.values()) {
        if (given.equalsIgnoreCase("--progress=" + value)) {
          return value;
        }
      }
    }
    return Progress.AUTO;
  }

  /** Returns every command with all its options. */
  static CommandLine whole() {
    return build(name -> true);
  }

  /** Returns an enum's constant as users write it. */
  static String spelling(Object constant) {
    return constant.toString().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the command with its options set, or one that prints help or the version. */
  static SpoorCommand parse(String[] args) {
    if (args.length > 0 && args[0].equals("help")) {
      return parse(
          Stream.concat(Stream.of(args).skip(1), Stream.of("--help")).toArray(String[]::new));
    }
    CommandLine root = build(List.of(args)::contains);
    ParseResult parsed;
    try {
      parsed = root.parseArgs(args);
    } catch (ParameterException e) {
      throw usageError(e.getCommandLine(), describe(e));
    }
    List<CommandLine> named = parsed.asCommandLineList();
    CommandLine last = named.get(named.size() - 1);
    if (root.isVersionHelpRequested()) {
      return terminal -> terminal.println("spoor " + Spoor.version());
    }
    if (args.length == 0 || named.stream().anyMatch(CommandLine::isUsageHelpRequested)) {
      return terminal ->
          last.getUsageMessage(CommandLine.Help.Ansi.OFF).lines().forEach(terminal::println);
    }
    if (last.getCommand() instanceof SpoorCommand command) {
      return command;
    }
    throw usageError(last, "a command is missing; " + choices(last));
  }

  private static CommandLine build(Predicate<String> isNamed) {
    CommandSpec root = outline("spoor", "Bayesian analysis of animal and human movement.");
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    for (CommandFamily family : ServiceLoader.load(CommandFamily.class)) {
      CommandSpec group = outline(family.name(), family.description());
      List<SpoorCommand> commands = isNamed.test(family.name()) ? family.commands() : List.of();
      if (commands.size() == 1 && about(commands.get(0)).name().equals(family.name())) {
        addCommands(root, commands, isNamed);
      } else {
        addCommands(group, commands, isNamed);
        root.addSubcommand(family.name(), group);
      }
    }
    addCommands(
        root,
        List.of(
            new InfoCommand(),
            new EvalCommand(),
            new ServeCommand(new JobCommands()),
            new DescribeCommand()),
        isNamed);
    // File and column names may start with @, which picocli would take for a file of arguments.
    return new CommandLine(root)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpLongOptionsMaxWidth(28)
        .setUsageHelpWidth(HELP_WIDTH);
  }

  private static void addCommands(
      CommandSpec parent, List<SpoorCommand> commands, Predicate<String> isNamed) {
    for (SpoorCommand command : commands) {
      Command about = about(command);
      if (!isNamed.test(about.name())) {
        parent.addSubcommand(about.name(), outline(about.name(), about.description()));
        continue;
      }
      CommandLine line = new CommandLine(command);
      OutputOptions.connect(line.getCommandSpec());
      line.getCommandSpec()
          .addOption(
              OptionSpec.builder("--progress")
                  .type(Progress.class)
                  .initialValue(Progress.AUTO)
                  .paramLabel("auto|json|none")
                  .description(
                      "Progress as a bar on a terminal, as JSON Lines with all messages, or not at all.")
                  .build());
      for (ArgSpec argument : line.getCommandSpec().args()) {
        for (Class<?> type : argument.auxiliaryTypes()) {
          if (type.isEnum()) {
            acceptSpellings(line, type);
          }
        }
      }
      addHelp(line.getCommandSpec()).usageMessage().abbreviateSynopsis(true).sortOptions(false);
      parent.addSubcommand(about.name(), line);
    }
  }

  private static Command about(SpoorCommand command) {
    return command.getClass().getAnnotation(Command.class);
  }

  /** Lets {@code full-rank} or {@code vonmises} name FULL_RANK or VON_MISES. */
  private static <T> void acceptSpellings(CommandLine line, Class<T> type) {
    line.registerConverter(
        type,
        text -> {
          List<String> names = new ArrayList<>();
          for (T constant : type.getEnumConstants()) {
            if (letters(constant.toString()).equals(letters(text))) {
              return constant;
            }
            names.add(spelling(constant));
          }
          throw new TypeConversionException(
              "'" + text + "' is not one of " + String.join(", ", names));
        });
  }

  private static String letters(String name) {
    return name.toLowerCase(Locale.ROOT).replace("_", "").replace("-", "");
  }

  private static CommandSpec outline(String name, String... description) {
    CommandSpec spec = CommandSpec.create().name(name);
    spec.usageMessage().description(description).synopsisSubcommandLabel("COMMAND");
    return addHelp(spec);
  }

  private static CommandSpec addHelp(CommandSpec spec) {
    return spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
  }

  private static String describe(ParameterException failure) {
    String message = String.valueOf(failure.getMessage());
    if (failure instanceof UnmatchedArgumentException unmatched) {
      String word = unmatched.getUnmatched().isEmpty() ? "" : unmatched.getUnmatched().get(0);
      if (unmatched.isUnknownOption()) {
        List<String> similar = unmatched.getSuggestions();
        return "unknown option '"
            + word
            + (similar.isEmpty() ? "'" : "'; similar: " + String.join(", ", similar));
      }
      if (!failure.getCommandLine().getSubcommands().isEmpty()) {
        return "unknown command '" + word + "'; " + choices(failure.getCommandLine());
      }
      return "unexpected argument '" + word + "'; put quotes round a value with spaces";
    }
    return message
        .replace("is not an int", "is not a whole number in range")
        .replace("is not a long", "is not a whole number in range")
        .replace("is not a double", "is not a number");
  }

  private static String choices(CommandLine line) {
    return "choose one of " + String.join(", ", line.getSubcommands().keySet());
  }

  private static InputException usageError(CommandLine line, String problem) {
    return new InputException(
        problem + ". See `" + line.getCommandSpec().qualifiedName() + " --help`.",
        new ParameterException(line, problem));
  }

  private static final class JobCommands implements Commands {
    @Override
    public void check(List<String> words) {
      parse(words.toArray(new String[0]));
    }

    @Override
    public int run(List<String> words, Terminal terminal) {
      return Main.run(words.toArray(new String[0]), terminal);
    }
  }
}
