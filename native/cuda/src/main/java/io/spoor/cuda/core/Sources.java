package io.spoor.cuda.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A {@code .cu} file from the jar, with every header that it reaches, by their include names. */
record Sources(String name, String text, SortedMap<String, String> headers) {
  private static final Pattern INCLUDE = Pattern.compile("(?m)^#include \"([^\"]+)\"");

  static Sources of(String name) {
    Sources sources = new Sources(name, read(name), new TreeMap<>());
    sources.addHeadersOf(sources.text);
    return sources;
  }

  private void addHeadersOf(String file) {
    for (Matcher include = INCLUDE.matcher(file); include.find(); ) {
      String header = include.group(1);
      if (!headers.containsKey(header)) {
        String content = read(header);
        headers.put(header, content);
        addHeadersOf(content);
      }
    }
  }

  private static String read(String name) {
    try (InputStream in = Sources.class.getResourceAsStream("/spoor-cuda-source/" + name)) {
      if (in == null) {
        throw new IllegalStateException("the spoor-cuda jar lacks the source " + name);
      }
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
