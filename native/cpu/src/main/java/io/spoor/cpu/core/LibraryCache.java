package io.spoor.cpu.core;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.jar.JarEntry;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.bytedeco.javacpp.Loader;

/**
 * Unpacks native libraries into JavaCPP's cache, in a folder named for their content. JavaCPP's own
 * folders are named for the jar, so two builds of one version would overwrite each other's files.
 */
final class LibraryCache {
  private record Content(long size, long checksum) {}

  private LibraryCache() {}

  /**
   * Returns the folder that holds those of the files that the resource folder has. Each number of
   * {@code copy} has a folder of its own.
   */
  static Path unpack(String resourceFolder, List<String> names, int copy) throws IOException {
    Map<String, Content> contents = new LinkedHashMap<>();
    long key = 0;
    for (String name : names) {
      URL resource = LibraryCache.class.getResource(resourceFolder + name);
      if (resource != null) {
        Content content = contentOf(resource);
        contents.put(name, content);
        key = 31 * key + (content.size << 32 | content.checksum);
      }
    }
    Path folder =
        Loader.getCacheDir().toPath().resolve("spoor-" + Long.toHexString(key) + "-" + copy);
    for (Map.Entry<String, Content> entry : contents.entrySet()) {
      Path file = folder.resolve(entry.getKey());
      if (!Files.exists(file) || Files.size(file) != entry.getValue().size) {
        extract(resourceFolder + entry.getKey(), file);
      }
    }
    return folder.toAbsolutePath();
  }

  /** A jar lists each file's size and CRC-32, so the file need not be read. */
  private static Content contentOf(URL resource) throws IOException {
    if (resource.openConnection() instanceof JarURLConnection jar) {
      JarEntry entry = jar.getJarEntry();
      if (entry != null && entry.getSize() >= 0 && entry.getCrc() >= 0) {
        return new Content(entry.getSize(), entry.getCrc());
      }
    }
    try (CheckedInputStream in = new CheckedInputStream(resource.openStream(), new CRC32())) {
      long size = in.transferTo(OutputStream.nullOutputStream());
      return new Content(size, in.getChecksum().getValue());
    }
  }

  /**
   * The file appears whole or not at all, so processes need no lock. A plain stream writes it, as
   * an interrupt would close a channel, and the failure to load would then last.
   */
  private static void extract(String resource, Path file) throws IOException {
    Path partial = file.resolveSibling(UUID.randomUUID() + ".partial");
    Files.createDirectories(partial.getParent());
    try {
      try (InputStream in = LibraryCache.class.getResourceAsStream(resource);
          OutputStream out = new FileOutputStream(partial.toFile())) {
        in.transferTo(out);
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }
}
