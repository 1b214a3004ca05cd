package io.spoor.cli.serve;

import io.spoor.cli.shell.CommandFamily;
import io.spoor.cli.shell.SpoorCommand;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/** A family's command, as a form to fill in. All of it is read from the command's own options. */
final class JobKind {
  private static final Set<String> SET_BY_SERVER = Set.of("out", "threads", "backend");

  /** The words that name the command: one, if it is the only one of its family's name. */
  final List<String> name;

  final String description;

  /** What a client may send, by name; positional arguments are in their order. */
  final Map<String, Field> fields = new LinkedHashMap<>();

  /** The options that the server sets, by flag. */
  final Map<String, Field> reserved = new LinkedHashMap<>();

  /** The names of the files that options stand for when they are not given, by flag. */
  final Map<String, String> defaultFiles = new LinkedHashMap<>();

  JobKind(String family, SpoorCommand instance) {
    CommandSpec spec = new CommandLine(instance).getCommandSpec();
    name = family.equals(spec.name()) ? List.of(family) : List.of(family, spec.name());
    description = String.join(" ", spec.usageMessage().description());
    List<ArgSpec> arguments = new ArrayList<>(spec.positionalParameters());
    arguments.addAll(spec.options());
    for (ArgSpec argument : arguments) {
      Field field = Field.of(argument);
      if (!field.isPositional() && SET_BY_SERVER.contains(field.name())) {
        reserved.put(field.flag(), field);
      } else if (fields.put(field.name(), field) != null) {
        throw new IllegalStateException(path() + " has two fields named " + field.name());
      }
      Object initial = argument.initialValue();
      if (!field.isPositional() && initial instanceof Path file) {
        defaultFiles.put(field.flag(), String.valueOf(file.getFileName()));
      }
    }
  }

  static List<JobKind> all() {
    List<JobKind> kinds = new ArrayList<>();
    for (CommandFamily family : ServiceLoader.load(CommandFamily.class)) {
      family.commands().forEach(command -> kinds.add(new JobKind(family.name(), command)));
    }
    kinds.removeIf(JobKind::readsFolders);
    return kinds;
  }

  /** A form can carry only files. */
  private boolean readsFolders() {
    return fields.values().stream()
        .anyMatch(field -> field.isRequired() && field.label().equals("FOLDER"));
  }

  String path() {
    return "/v1/" + String.join("/", name);
  }

  /** Returns the command line for a form's values, with every file in the job's own folder. */
  List<String> words(
      Map<String, List<String>> values, JobFolder folder, int threads, String backend) {
    Map<String, List<String>> options = new LinkedHashMap<>();
    defaultFiles.forEach(
        (flag, file) -> options.put(flag, List.of(folder.results.resolve(file).toString())));
    Field out = reserved.get("--out");
    if (out != null && !out.label().contains("FILE")) {
      options.put("--out", List.of(folder.results.toString()));
    } else if (out != null) {
      options.putIfAbsent("--out", List.of(folder.results.resolve("out").toString()));
    }
    Map.of("--threads", Integer.toString(threads), "--backend", backend)
        .forEach(
            (flag, value) -> {
              if (reserved.containsKey(flag)) {
                options.put(flag, List.of(value));
              }
            });
    List<String> positional = new ArrayList<>();
    for (Field field : fields.values()) {
      List<String> given = values.get(field.name());
      if (given == null && field.isRequired()) {
        throw Refusal.badRequest("the field " + field.name() + " is missing");
      } else if (given != null && field.isPositional()) {
        positional.addAll(given);
      } else if (given != null) {
        options.put(field.flag(), given);
      }
    }
    // Joined to its flag, or after the --, no value can be taken for another option.
    List<String> words = new ArrayList<>(name);
    options.forEach((flag, all) -> all.forEach(value -> words.add(flag + "=" + value)));
    words.add("--");
    words.addAll(positional);
    return words;
  }
}
