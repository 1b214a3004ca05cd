package io.spoor.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spoor.io.internal.output.FileErrors;
import io.spoor.tracks.internal.Wording;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.MultiPart;
import org.eclipse.jetty.http.MultiPartConfig;
import org.eclipse.jetty.http.MultiPartFormData;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.Attributes;

/** Reads a job's form. Uploads go into its folder, and no path that a client sends is ever used. */
final class JobForm {
  private static final int MAX_PARTS = 256;
  private static final int MAX_TEXT_BYTES = 1 << 16;
  private static final String PLAIN_NAME = "[A-Za-z0-9][A-Za-z0-9._-]{0,99}";

  private JobForm() {}

  /** Returns the values of each field that was sent, with files replaced by their stored paths. */
  static Map<String, List<String>> read(
      Exchange exchange, JobKind kind, JobFolder folder, long limit) throws IOException {
    Map<String, List<String>> values = new HashMap<>();
    String type = Objects.requireNonNullElse(exchange.header("Content-Type"), "");
    if (exchange.request.getLength() <= 0 && exchange.header("Transfer-Encoding") == null) {
      return values;
    }
    if (!type.toLowerCase(Locale.ROOT).startsWith("multipart/form-data")) {
      throw new Refusal(
          HttpStatus.UNSUPPORTED_MEDIA_TYPE_415, "send multipart/form-data, as curl -F does");
    }
    try (MultiPartFormData.Parts parts = parse(exchange.request, type, folder, limit)) {
      for (MultiPart.Part part : parts) {
        String name = Objects.requireNonNullElse(part.getName(), "");
        Field field = kind.fields.get(name);
        if (field == null) {
          throw Refusal.badRequest(
              Wording.quote(name)
                  + (kind.reserved.containsKey("--" + name)
                      ? " is set by the server"
                      : " is not a field; choose from " + String.join(", ", kind.fields.keySet())));
        }
        List<String> all = values.computeIfAbsent(name, unused -> new ArrayList<>());
        if (!all.isEmpty() && !field.isRepeatable()) {
          throw Refusal.badRequest("the field " + name + " is given twice");
        }
        all.add(value(field, part, folder));
      }
    }
    return values;
  }

  private static MultiPartFormData.Parts parse(
      Request request, String type, JobFolder folder, long limit) throws IOException {
    MultiPartConfig config =
        new MultiPartConfig.Builder()
            .location(folder.uploads)
            .maxParts(MAX_PARTS)
            .maxSize(limit)
            .maxPartSize(limit)
            .maxMemoryPartSize(MAX_TEXT_BYTES)
            .useFilesForPartsWithoutFileName(true)
            .build();
    try {
      // Jetty would drop the connection, unannounced, on finding a failed form in the request.
      return MultiPartFormData.getParts(request, new Attributes.Mapped(), type, config);
    } catch (RuntimeException e) {
      if (Request.getContentBytesRead(request) > limit) {
        throw Refusal.tooLarge(limit);
      }
      if (e.getCause() instanceof IOException cause
          && (cause instanceof FileSystemException || FileErrors.isDiskFull(cause))) {
        throw cause;
      }
      throw Refusal.badRequest(
          "the form is malformed, cut short or too slow, or has over " + MAX_PARTS + " fields");
    }
  }

  private static String value(Field field, MultiPart.Part part, JobFolder folder)
      throws IOException {
    if (field.takesFile() && part.getFileName() != null) {
      Path stored = folder.newUpload(part.getFileName());
      part.writeTo(stored);
      return stored.toString();
    }
    if (part.getLength() > MAX_TEXT_BYTES) {
      throw Refusal.badRequest(
          "the field " + field.name() + " is too long for text; a file needs a filename");
    }
    String text = part.getContentAsString(UTF_8);
    if (!field.takesFile() || field.words().contains(text)) {
      return text;
    }
    if (field.isPositional() || !field.words().isEmpty() || !text.matches(PLAIN_NAME)) {
      throw Refusal.badRequest(
          "the field %s takes an uploaded file (curl -F %s=@FILE)%s, never a path on the server"
              .formatted(
                  field.name(),
                  field.name(),
                  field.words().isEmpty() ? "" : " or one of " + String.join(", ", field.words())));
    }
    // The option may name a file to write, which then becomes one of the results.
    return folder.results.resolve(text).toString();
  }
}
