package io.spoor.cuda.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.PointerPointer;
import org.bytedeco.javacpp.SizeTPointer;

/**
 * Native memory that lives until closed, whatever the collector does. It comes from the C heap,
 * because JavaCPP's allocator refuses once the process outgrows a multiple of the Java heap, as the
 * driver alone may make it.
 */
final class HostMemory implements AutoCloseable {
  private final List<Pointer> blocks = new ArrayList<>();

  /** Returns zeroed memory. */
  Pointer bytes(long count) {
    Pointer block = Pointer.calloc(Math.max(count, 1), 1);
    if (block == null || block.isNull()) {
      throw new OutOfMemoryError("no memory is left for a buffer of " + count + " bytes");
    }
    blocks.add(block);
    return block;
  }

  SizeTPointer size() {
    return new SizeTPointer(bytes(Long.BYTES));
  }

  /** Returns a copy with a zero byte after it. */
  BytePointer copy(byte[] content) {
    return new BytePointer(bytes(content.length + 1L)).put(content, 0, content.length);
  }

  BytePointer text(String text) {
    return copy(text.getBytes(UTF_8));
  }

  PointerPointer<Pointer> texts(Collection<String> texts) {
    PointerPointer<Pointer> table = new PointerPointer<>(bytes((long) Long.BYTES * texts.size()));
    long index = 0;
    for (String text : texts) {
      table.put(index++, text(text));
    }
    return table;
  }

  @Override
  public void close() {
    blocks.forEach(Pointer::free);
    blocks.clear();
  }
}
