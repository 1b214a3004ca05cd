package io.spoor.cli.serve;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** One job's files: the uploads, each in a folder of its own, and the results. */
final class JobFolder {
  private static final int MAX_NAME_LENGTH = 100;

  final Path uploads;
  final Path results;
  private final Path root;
  private final Pattern prefix;
  private int uploaded;

  JobFolder(Path root) throws IOException {
    this.root = root;
    uploads = Files.createDirectories(root.resolve("uploads"));
    results = Files.createDirectory(root.resolve("results"));
    prefix = Pattern.compile(Pattern.quote(root.toString()) + "(.uploads.\\d+.|.results[/\\\\]|.)");
  }

  /** Returns where to store a file. It keeps a safe form of its name, for titles and messages. */
  Path newUpload(String clientName) throws IOException {
    int start = Math.max(clientName.lastIndexOf('/'), clientName.lastIndexOf('\\')) + 1;
    String name =
        clientName
            .substring(Math.max(start, clientName.length() - MAX_NAME_LENGTH))
            .replaceAll("[^A-Za-z0-9._-]", "_")
            .replaceFirst("^\\.+", "");
    return Files.createDirectory(uploads.resolve(Integer.toString(uploaded++)))
        .resolve(name.isEmpty() ? "upload" : name);
  }

  /** Returns a message with this folder's paths cut down to the files' names. */
  String withoutPaths(String message) {
    return prefix.matcher(message).replaceAll("");
  }

  /** Returns the results' names, relative to their folder and in order. */
  List<String> resultNames() {
    List<String> names = new ArrayList<>();
    list(results.toFile(), "", names);
    return names.stream().sorted().toList();
  }

  void delete() {
    deleteTree(root);
  }

  /** Deletes what it can: a command that is ending may be clearing up in the same place. */
  static void deleteTree(Path path) {
    File[] children = Files.isSymbolicLink(path) ? null : path.toFile().listFiles();
    for (File child : children == null ? new File[0] : children) {
      deleteTree(child.toPath());
    }
    path.toFile().delete();
  }

  private static void list(File folder, String prefix, List<String> names) {
    File[] children = folder.listFiles(child -> !child.getName().startsWith("."));
    for (File child : children == null ? new File[0] : children) {
      if (child.isDirectory()) {
        list(child, prefix + child.getName() + "/", names);
      } else {
        names.add(prefix + child.getName());
      }
    }
  }
}
