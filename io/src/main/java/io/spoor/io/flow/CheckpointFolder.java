package io.spoor.io.flow;

import io.spoor.flow.CheckpointStore;
import io.spoor.io.internal.output.AtomicFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** Checkpoints as files in a folder, which is made when the first is saved. */
public final class CheckpointFolder implements CheckpointStore {
  private final Path folder;
  private final Set<Path> used = ConcurrentHashMap.newKeySet();
  private final AtomicInteger found = new AtomicInteger();

  private CheckpointFolder(Path folder) {
    this.folder = folder;
  }

  /** Returns the store in this folder. */
  public static CheckpointFolder at(Path folder) {
    return new CheckpointFolder(folder);
  }

  @Override
  public Optional<byte[]> load(String key) {
    Path file = file(key);
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    found.incrementAndGet();
    try {
      return Optional.of(Files.readAllBytes(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void save(String key, byte[] checkpoint) {
    try {
      AtomicFile.write(file(key), out -> out.write(checkpoint));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns how many checkpoints have been loaded. */
  public int loaded() {
    return found.get();
  }

  /** Deletes the checkpoints that this object has used, and the folder if that empties it. */
  public void clear() throws IOException {
    for (Path file : used) {
      Files.deleteIfExists(file);
    }
    try {
      if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
        Files.delete(folder);
      }
    } catch (DirectoryNotEmptyException e) {
      // What is left belongs to other trainings.
    }
  }

  private Path file(String key) {
    if (!key.matches("[0-9a-f]+")) {
      throw new IllegalArgumentException("A checkpoint's key must be hexadecimal.");
    }
    Path file = folder.resolve(key + ".checkpoint");
    used.add(file);
    return file;
  }
}
