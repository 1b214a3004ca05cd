package io.spoor.io.internal.store;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.spoor.InputException;
import io.spoor.Spoor;
import io.spoor.io.internal.json.Json;
import io.spoor.io.internal.json.JsonObject;
import io.spoor.io.internal.output.FileErrors;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import java.util.zip.Checksum;

/**
 * One kind of saved model. Its file is a single line of JSON:
 *
 * <pre>{@code
 * {"kind":"hmm-fit","formatVersion":1,"spoorVersion":"0.2.0","model":{...},"crc32c":"1c2d3e4f"}
 * }</pre>
 *
 * <p>The checksum covers every byte before the comma that precedes it. It detects damage and edits;
 * it is no signature, so a decoder still checks what it reads.
 */
public final class ModelFormat {
  private static final int MAX_BYTES = 1 << 30;
  private static final int HEADER_BYTES = 1024;

  private final String kind;
  private final int version;

  /** Builds a model from its stored fields. */
  @FunctionalInterface
  public interface Decoder<T> {
    /** Decodes fields that were written in the given version of the format. */
    T decode(JsonObject model, int version);
  }

  /** Defines the format that is written as {@code version} and read in versions 1 to that. */
  public ModelFormat(String kind, int version) {
    this.kind = kind;
    this.version = version;
  }

  /**
   * Streams a model's fields, of the types that {@link Json} writes, and leaves the stream open.
   */
  public void write(OutputStream out, Map<String, ?> model) throws IOException {
    CheckedOutputStream checked = new CheckedOutputStream(out, new CRC32C());
    String header =
        "{\"kind\":\"" + kind + "\",\"formatVersion\":" + version + ",\"spoorVersion\":\"";
    checked.write((header + Spoor.version() + "\",\"model\":").getBytes(US_ASCII));
    Json.write(checked, model);
    out.write(trailer(checked.getChecksum()));
    out.write('\n');
  }

  /**
   * Reads a model.
   *
   * @throws InputException if the file is unreadable, of another kind or a newer version, cut short
   *     or edited, or if the decoder refuses its fields
   */
  public <T> T read(Path file, Decoder<T> decoder) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] header = in.readNBytes(HEADER_BYTES);
      int storedVersion = checkHeader(header);
      byte[] rest = in.readNBytes(MAX_BYTES);
      if (rest.length == MAX_BYTES) {
        throw new InputException("the file is larger than the limit of 1 GiB for a saved model");
      }
      byte[] text = Arrays.copyOf(header, header.length + rest.length);
      System.arraycopy(rest, 0, text, header.length, rest.length);
      checkSum(text);
      return decoder.decode(Json.parse(text, text.length).object("model"), storedVersion);
    } catch (IOException e) {
      throw new InputException("cannot read " + file + ": " + FileErrors.reason(e), e);
    } catch (IllegalArgumentException e) {
      throw new InputException(file + ": " + e.getMessage(), e);
    }
  }

  /** Comes before the checksum, which a later version is free to compute differently. */
  private int checkHeader(byte[] header) throws IOException {
    String storedKind = null;
    int storedVersion = 0;
    try (JsonParser parser = Json.parser(header, header.length)) {
      if (parser.nextToken() == JsonToken.START_OBJECT && "kind".equals(parser.nextFieldName())) {
        storedKind = parser.nextTextValue();
        storedVersion = "formatVersion".equals(parser.nextFieldName()) ? parser.nextIntValue(0) : 0;
      }
    } catch (JsonProcessingException e) {
      throw storedKind == null ? notAModel() : damaged();
    }
    if (storedKind == null) {
      throw notAModel();
    }
    if (!storedKind.equals(kind)) {
      throw new InputException(
          "this is a saved " + storedKind + ", but a saved " + kind + " is needed here");
    }
    if (storedVersion < 1) {
      throw damaged();
    }
    if (storedVersion > version) {
      throw new InputException(
          "the file has format version %s, and Spoor %s reads versions up to %s; upgrade Spoor"
              .formatted(storedVersion, Spoor.version(), version));
    }
    return storedVersion;
  }

  private static void checkSum(byte[] text) {
    int end = text.length;
    // Version control and editors change line ends without changing the model.
    while (end > 0 && Character.isWhitespace(text[end - 1])) {
      end--;
    }
    Checksum checksum = new CRC32C();
    int body = Math.max(0, end - trailer(checksum).length);
    checksum.update(text, 0, body);
    if (!Arrays.equals(trailer(checksum), Arrays.copyOfRange(text, body, end))) {
      throw damaged();
    }
  }

  private static byte[] trailer(Checksum checksum) {
    String digits = HexFormat.of().toHexDigits((int) checksum.getValue());
    return (",\"crc32c\":\"" + digits + "\"}").getBytes(US_ASCII);
  }

  private InputException notAModel() {
    return new InputException("this is not a model saved by Spoor; a saved " + kind + " is needed");
  }

  private static InputException damaged() {
    return new InputException(
        "the file was cut short or edited after it was saved (its checksum does not match);"
            + " copy it again or repeat the fit");
  }
}
