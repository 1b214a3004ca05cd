package io.spoor.cli;

import io.spoor.Spoor;
import io.spoor.cli.shell.SpoorCommand;
import io.spoor.cli.shell.Terminal;
import io.spoor.io.internal.json.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** {@code spoor describe}: the command line as data, so that no client keeps a list of its own. */
@Command(name = "describe", description = "Print every command's arguments and options as JSON.")
final class DescribeCommand implements SpoorCommand {
  private static final int FORMAT_VERSION = 1;

  @Override
  public void run(Terminal terminal) throws IOException {
    List<Object> commands = new ArrayList<>();
    addCommands(CommandTree.whole(), List.of(), commands);
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("formatVersion", FORMAT_VERSION);
    document.put("spoorVersion", Spoor.version());
    document.put("commands", commands);
    Json.writeIndented(terminal.out(), document);
  }

  private static void addCommands(CommandLine line, List<String> words, List<Object> commands) {
    line.getSubcommands()
        .forEach(
            (name, child) ->
                addCommands(
                    child, Stream.concat(words.stream(), Stream.of(name)).toList(), commands));
    if (line.getCommand() instanceof SpoorCommand) {
      CommandSpec spec = line.getCommandSpec();
      Map<String, Object> command = new LinkedHashMap<>();
      command.put("words", words);
      command.put("description", String.join(" ", spec.usageMessage().description()));
      command.put(
          "arguments", spec.positionalParameters().stream().map(DescribeCommand::fields).toList());
      command.put(
          "options",
          spec.options().stream()
              .filter(option -> !option.usageHelp() && !option.hidden())
              .map(DescribeCommand::fields)
              .toList());
      commands.add(command);
    }
  }

  private static Map<String, @Nullable Object> fields(ArgSpec argument) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    boolean takesValue = argument.arity().max() > 0;
    List<String> choices = choices(argument);
    if (argument instanceof OptionSpec option) {
      String name = option.longestName();
      fields.put("name", name);
      fields.put("aliases", Stream.of(option.names()).filter(n -> !n.equals(name)).toList());
    } else {
      fields.put("name", argument.paramLabel());
    }
    fields.put("label", takesValue ? argument.paramLabel() : null);
    fields.put("type", !takesValue ? "flag" : choices.isEmpty() ? type(argument) : "choice");
    fields.put("choices", choices);
    fields.put("default", plain(argument.initialValue(), choices));
    fields.put("required", argument.required());
    fields.put("repeatable", argument.isMultiValue());
    fields.put("separator", argument.splitRegex().isEmpty() ? null : argument.splitRegex());
    fields.put("description", String.join(" ", argument.description()).formatted());
    return fields;
  }

  private static String type(ArgSpec argument) {
    Class<?> type = argument.auxiliaryTypes()[0];
    if (argument.typeInfo().isMap()) {
      return "text";
    } else if (Set.of(int.class, long.class, Integer.class, Long.class).contains(type)) {
      return "integer";
    } else if (type == double.class || type == Double.class) {
      return "number";
    }
    return type == Path.class ? "path" : "text";
  }

  /** A label of words alone, such as {@code point|comma}, lists every value. */
  private static List<String> choices(ArgSpec argument) {
    if (argument.paramLabel().matches("[a-z][-a-z0-9]*(\\|[a-z][-a-z0-9]*)+")) {
      return List.of(argument.paramLabel().split("\\|", -1));
    }
    Class<?> type = argument.auxiliaryTypes()[0];
    return type.isEnum()
        ? Stream.of(type.getEnumConstants()).map(CommandTree::spelling).toList()
        : List.of();
  }

  private static @Nullable Object plain(@Nullable Object value, List<String> choices) {
    if (value == null || value instanceof Number || value instanceof Boolean) {
      return value;
    } else if (value instanceof Collection<?> values) {
      return values.stream().map(each -> plain(each, choices)).toList();
    } else if (value instanceof Map<?, ?> pairs) {
      return pairs.entrySet().stream().map(Object::toString).toList();
    } else if (value instanceof double[] || value instanceof int[]) {
      return value;
    } else if (value instanceof Enum<?>) {
      String spelling = CommandTree.spelling(value);
      return choices.contains(spelling) ? spelling : spelling.replace("-", "");
    }
    return value.toString();
  }
}
