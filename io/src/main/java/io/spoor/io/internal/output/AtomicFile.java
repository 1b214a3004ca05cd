package io.spoor.io.internal.output;

import io.spoor.InputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/** Writes one file so that readers see its old or its new content, and never a part. */
public final class AtomicFile {
  private AtomicFile() {}

  /**
   * Writes the file, creating its folder if need be. A symbolic link is followed; a pipe or a
   * device is written in place.
   *
   * @throws InputException if the file cannot be created, or is one of the inputs
   * @throws IOException if writing fails, which leaves an earlier file as it was
   */
  public static void write(Path file, Content content, Path... inputs) throws IOException {
    checkTarget(file, List.of(inputs));
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      writeDirectly(file, content, StandardOpenOption.WRITE);
      return;
    }
    Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    Path temporary = target.resolveSibling(uniqueName(".spoor-"));
    try {
      createFolder(Objects.requireNonNull(target.getParent()));
      Files.createFile(temporary);
    } catch (IOException e) {
      throw unwritable(file, e);
    }
    try {
      temporary.toFile().deleteOnExit();
      writeDirectly(temporary, content);
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  static void writeDirectly(Path file, Content content, OpenOption... options) throws IOException {
    try (OutputStream out =
        new BufferedOutputStream(Files.newOutputStream(file, options), 1 << 16)) {
      content.writeTo(out);
    }
  }

  /** Accepts a symbolic link to a folder, which Java 17's createDirectories does not. */
  static void createFolder(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
  }

  /** Refuses a target that a finished file could not, or must not, replace. */
  static void checkTarget(Path file, List<Path> inputs) throws IOException {
    if (Files.isDirectory(file)) {
      throw new InputException(
          "cannot write " + file + ": a folder has that name; move it or choose another --out");
    }
    if (isAmong(file, inputs)) {
      throw new InputException(
          "the output " + file + " would overwrite the input; choose another --out");
    }
  }

  static boolean isAmong(Path file, List<Path> others) throws IOException {
    for (Path other : others) {
      if (Files.exists(file) && Files.exists(other) && Files.isSameFile(file, other)) {
        return true;
      }
    }
    return false;
  }

  /** Unlike Files.createTempFile, this needs no SecureRandom, which is slow to start. */
  static String uniqueName(String prefix) {
    return prefix + Long.toHexString(ThreadLocalRandom.current().nextLong());
  }

  static InputException unwritable(Path path, IOException failure) {
    return new InputException(
        "cannot write to " + path + ": " + FileErrors.reason(failure) + "; choose another --out",
        failure);
  }
}
