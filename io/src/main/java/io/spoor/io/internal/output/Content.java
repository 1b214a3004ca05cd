package io.spoor.io.internal.output;

import java.io.IOException;
import java.io.OutputStream;

/** The bytes of a file, produced on demand. */
@FunctionalInterface
public interface Content {
  /** Writes the bytes to a buffered stream, which it may close or leave open. */
  void writeTo(OutputStream out) throws IOException;
}
