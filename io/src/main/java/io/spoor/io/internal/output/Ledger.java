package io.spoor.io.internal.output;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The hidden {@code .spoor} folder inside an output folder, which makes publication all or nothing.
 *
 * <ul>
 *   <li>{@code files} lists what Spoor last published; nothing else is ever deleted.
 *   <li>{@code staging-*} holds a run's unfinished files, and is locked while that run lives.
 *   <li>{@code commit} is a finished staging folder. Renaming to it is the one step that decides a
 *       publication; its files are then moved out, by the next run if this one is killed.
 *   <li>{@code lock} lets one process at a time do any of this.
 * </ul>
 */
final class Ledger {
  private static final String HEADER = "# Files that Spoor wrote in this folder, format 1";
  private static final String LIST = "files";
  private static final String STAGED_LIST = ".files";
  private static final String STAGED_LOCK = ".lock";

  // File locks belong to a process, and closing any channel on the file drops them. So this
  // process's own runs are tracked here, and the map's monitor orders its threads.
  private static final Map<Path, FileChannel> LIVE = new HashMap<>();

  private final Path folder;
  private final Path home;

  private interface Action {
    void run() throws IOException;
  }

  /** Takes the output folder's real path. */
  Ledger(Path folder) {
    this.folder = folder;
    home = folder.resolve(".spoor");
  }

  /** Finishes or clears what killed runs left, and returns a new staging folder. */
  Path begin() throws IOException {
    Path staging = home.resolve(AtomicFile.uniqueName("staging-"));
    AtomicFile.createFolder(home);
    exclusively(
        () -> {
          finishCommit();
          for (Path other : children(home, "staging-*")) {
            if (isAbandoned(other)) {
              delete(other);
            }
          }
          Files.createDirectory(staging);
          FileChannel channel = open(staging.resolve(STAGED_LOCK));
          LIVE.put(staging, channel);
          lock(channel);
        });
    return staging;
  }

  /** Returns the names that were last published. */
  List<String> published() throws IOException {
    return readList(home.resolve(LIST));
  }

  /** Moves the staged files in, and deletes earlier ones that are not among {@code names}. */
  void commit(Path staging, Collection<String> names) throws IOException {
    List<String> lines = new ArrayList<>(List.of(HEADER));
    lines.addAll(names);
    Files.write(staging.resolve(STAGED_LIST), lines);
    exclusively(
        () -> {
          finishCommit();
          release(staging);
          Files.move(staging, home.resolve("commit"), StandardCopyOption.ATOMIC_MOVE);
          finishCommit();
        });
  }

  /** Drops a staging folder, and the ledger too if nothing else is in it. */
  void discard(Path staging) throws IOException {
    exclusively(
        () -> {
          release(staging);
          delete(staging);
          if (children(home, "*").size() == 1) {
            delete(home);
          }
        });
  }

  /** Tells whether a name is that of a visible file directly in the output folder. */
  static boolean isPlainName(String name) {
    return !name.isEmpty()
        && name.charAt(0) != '.'
        && name.chars().noneMatch(c -> c == '/' || c == '\\' || c < ' ');
  }

  private void finishCommit() throws IOException {
    Path commit = home.resolve("commit");
    if (!Files.isDirectory(commit, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    Path list = commit.resolve(STAGED_LIST);
    if (Files.exists(list)) {
      List<String> names = readList(list);
      for (String name : names) {
        if (Files.exists(commit.resolve(name))) {
          Files.move(commit.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        }
      }
      for (String name : published()) {
        if (!names.contains(name) && Files.isRegularFile(folder.resolve(name))) {
          Files.delete(folder.resolve(name));
        }
      }
      Files.move(list, home.resolve(LIST), StandardCopyOption.ATOMIC_MOVE);
    }
    delete(commit);
  }

  private void exclusively(Action action) throws IOException {
    synchronized (LIVE) {
      try (FileChannel channel = open(home.resolve("lock"))) {
        lock(channel);
        action.run();
      }
    }
  }

  /** Waits for the lock. Some cluster file systems have no locks; the work goes on without. */
  private static void lock(FileChannel channel) {
    try {
      channel.lock();
    } catch (IOException e) {
      System.getLogger(Ledger.class.getName()).log(System.Logger.Level.DEBUG, "No file lock", e);
    }
  }

  private static boolean isAbandoned(Path staging) {
    if (LIVE.containsKey(staging) || !Files.isDirectory(staging, LinkOption.NOFOLLOW_LINKS)) {
      return false;
    }
    try (FileChannel channel = open(staging.resolve(STAGED_LOCK));
        FileLock lock = channel.tryLock()) {
      return lock != null;
    } catch (IOException | OverlappingFileLockException e) {
      return false;
    }
  }

  private static void release(Path staging) throws IOException {
    FileChannel channel = LIVE.remove(staging);
    if (channel != null) {
      channel.close();
    }
  }

  private static FileChannel open(Path lockFile) throws IOException {
    return FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
  }

  private static List<String> readList(Path list) throws IOException {
    List<String> lines = Files.exists(list) ? Files.readAllLines(list) : List.of();
    if (lines.isEmpty() || !lines.get(0).equals(HEADER)) {
      return List.of();
    }
    return lines.stream().skip(1).filter(Ledger::isPlainName).toList();
  }

  private static List<Path> children(Path directory, String glob) throws IOException {
    List<Path> children = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory, glob)) {
      entries.forEach(children::add);
    }
    return children;
  }

  private static void delete(Path directory) throws IOException {
    if (Files.isDirectory(directory, LinkOption.NOFOLLOW_LINKS)) {
      for (Path file : children(directory, "*")) {
        Files.delete(file);
      }
      Files.delete(directory);
    }
  }
}
