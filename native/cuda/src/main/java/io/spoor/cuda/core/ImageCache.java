package io.spoor.cuda.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.APPEND;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Supplier;
import org.bytedeco.javacpp.Loader;

/**
 * Compiled programs, kept in JavaCPP's cache folder under a digest of all that went into them. A
 * file holds the image's own digest and then the image, as the driver trusts what it is given.
 */
final class ImageCache {
  private static final int DIGEST_BYTES = 32;

  private ImageCache() {}

  static byte[] image(String source, String architecture) {
    Sources sources = Sources.of(source);
    String recipe = List.of(sources, Nvrtc.options(architecture), Nvrtc.version()).toString();
    Supplier<byte[]> compile = () -> Nvrtc.compile(sources, architecture).image();
    try {
      return through(Loader.getCacheDir().toPath().resolve("spoor-cuda"), recipe, compile);
    } catch (IOException e) {
      note(e);
      return compile.get();
    }
  }

  /** A cache that is damaged or cannot be written costs only time. */
  static byte[] through(Path folder, String recipe, Supplier<byte[]> compile) {
    Path file = folder.resolve(HexFormat.of().formatHex(digest(recipe.getBytes(UTF_8))));
    try {
      byte[] stored = Files.readAllBytes(file);
      if (stored.length > DIGEST_BYTES) {
        byte[] image = Arrays.copyOfRange(stored, DIGEST_BYTES, stored.length);
        if (Arrays.equals(digest(image), Arrays.copyOf(stored, DIGEST_BYTES))) {
          return image;
        }
      }
    } catch (IOException e) {
      note(e);
    }
    byte[] image = compile.get();
    try {
      Path draft = Files.createTempFile(Files.createDirectories(folder), "draft", null);
      try {
        Files.write(Files.write(draft, digest(image)), image, APPEND);
        Files.move(draft, file, ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      note(e);
    }
    return image;
  }

  private static void note(IOException e) {
    System.getLogger(ImageCache.class.getName())
        .log(System.Logger.Level.DEBUG, "the cache of GPU programs was not used: " + e);
  }

  private static byte[] digest(byte[] content) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(content);
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JVM has SHA-256", e);
    }
  }
}
