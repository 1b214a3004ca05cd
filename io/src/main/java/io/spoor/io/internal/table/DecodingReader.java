package io.spoor.io.internal.table;

import io.spoor.InputException;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A file's characters: unpacked if it is gzip, and decoded by its byte-order mark, else by the
 * given encoding, else as UTF-8 in which any other byte is taken from windows-1252.
 */
final class DecodingReader extends Reader {
  private static final int BUFFER = 1 << 16;

  private final String file;
  private final InputStream in;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).limit(0);
  private final CharBuffer chars = CharBuffer.allocate(BUFFER).limit(0);
  private final CharsetDecoder decoder;
  private final boolean declared;
  private boolean ended;
  private boolean guessed;

  private DecodingReader(String file, InputStream in, @Nullable Charset given) throws IOException {
    this.file = file;
    this.in = in;
    readBytes();
    Charset marked = byteOrderMark();
    Charset charset = marked != null ? marked : given != null ? given : unmarkedUtf16();
    if (charset == null) {
      refuseBinary();
    }
    declared = charset != null;
    decoder = (charset == null ? StandardCharsets.UTF_8 : charset).newDecoder();
  }

  static DecodingReader open(String file, InputStream bytes, @Nullable Charset given)
      throws IOException {
    InputStream in = new PipeSafeStream(bytes);
    try {
      in = new BufferedInputStream(in, 2);
      in.mark(2);
      boolean gzip = in.read() == 0x1f && in.read() == 0x8b;
      in.reset();
      return new DecodingReader(file, gzip ? new GZIPInputStream(in, BUFFER) : in, given);
    } catch (IOException | InputException e) {
      in.close();
      throw e;
    }
  }

  /** Whether some byte so far was not UTF-8, and was taken from windows-1252. */
  boolean guessedCodePage() {
    return guessed;
  }

  private @Nullable Charset byteOrderMark() {
    if (skip(0xef, 0xbb, 0xbf)) {
      return StandardCharsets.UTF_8;
    } else if (skip(0xff, 0xfe, 0, 0)) {
      return Charset.forName("UTF-32LE");
    } else if (skip(0, 0, 0xfe, 0xff)) {
      return Charset.forName("UTF-32BE");
    } else if (skip(0xff, 0xfe)) {
      return StandardCharsets.UTF_16LE;
    }
    return skip(0xfe, 0xff) ? StandardCharsets.UTF_16BE : null;
  }

  /** Mostly ASCII text in UTF-16 has a zero in every other byte. */
  private @Nullable Charset unmarkedUtf16() {
    int pairs = Math.min(bytes.limit(), 512) / 2;
    int excess = 0;
    for (int i = 0; i < pairs; i++) {
      excess += (bytes.get(2 * i + 1) == 0 ? 1 : 0) - (bytes.get(2 * i) == 0 ? 1 : 0);
    }
    if (2 * Math.abs(excess) <= pairs) {
      return null;
    }
    return excess > 0 ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
  }

  private void refuseBinary() {
    if (skip('P', 'K', 3, 4) || skip(0xd0, 0xcf, 0x11, 0xe0)) {
      throw new InputException(
          file + " is an old, locked or packed spreadsheet or archive. Save it as CSV or .xlsx.");
    }
    int length = Math.min(bytes.limit(), 1024);
    int controls = 0;
    for (int i = 0; i < length; i++) {
      int b = bytes.get(i);
      controls += b > 0 && b < ' ' && !Character.isWhitespace(b) ? 1 : 0;
    }
    if (controls > 4 + length / 25) {
      throw new InputException(file + " is not a text file. Export the data as a CSV file.");
    }
  }

  private boolean skip(int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.limit() || (bytes.get(i) & 0xff) != prefix[i]) {
        return false;
      }
    }
    bytes.position(prefix.length);
    return true;
  }

  private void readBytes() throws IOException {
    bytes.compact();
    int wanted = bytes.remaining();
    int count = in.readNBytes(bytes.array(), bytes.position(), wanted);
    ended = count < wanted;
    bytes.position(bytes.position() + count).flip();
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (ended && !bytes.hasRemaining()) {
        return -1;
      }
      decode();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(into, offset, count);
    return count;
  }

  private void decode() throws IOException {
    chars.clear();
    CoderResult result = decoder.decode(bytes, chars, ended);
    while (result.isError() && chars.hasRemaining()) {
      chars.put(fromCodePage(bytes.get()));
      result = decoder.decode(bytes, chars, ended);
    }
    if (result.isUnderflow() && !ended) {
      readBytes();
    }
    chars.flip();
  }

  private char fromCodePage(byte stray) {
    if (declared) {
      throw new InputException(
          file + " is not valid " + decoder.charset() + ". Save it as UTF-8, or fix --encoding.");
    }
    guessed = true;
    char c = new String(new byte[] {stray}, Charset.forName("windows-1252")).charAt(0);
    // The five bytes that windows-1252 leaves out must stay distinct, or two ids could merge.
    return c == '\ufffd' ? (char) (stray & 0xff) : c;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  /**
   * Answers "are more bytes available?" with yes. A pipe's channel throws instead, and gzip takes a
   * no as the end of a file that has several members.
   */
  private static final class PipeSafeStream extends FilterInputStream {
    PipeSafeStream(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 1;
    }
  }
}
