package io.spoor.io.internal.timesheet;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.spoor.timesheet.SimulatedStudy;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Writes a simulated recording in the layout of an ActiLife raw export. */
public final class ActiLifeWriter {
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("M/d/yyyy", Locale.ROOT);
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);

  private final OutputStream out;
  private final boolean timestamps;
  private final StringBuilder text = new StringBuilder();
  private long second = Long.MIN_VALUE;
  private String stamp = "";

  private ActiLifeWriter(OutputStream out, boolean timestamps) {
    this.out = out;
    this.timestamps = timestamps;
  }

  /** Writes one subject's recording at a rate in hertz, and leaves the stream open. */
  public static void write(
      SimulatedStudy study, int subject, int rate, boolean timestamps, OutputStream out)
      throws IOException {
    ActiLifeWriter writer = new ActiLifeWriter(out, timestamps);
    long start = study.start(subject);
    writer.header(
        local(start), local(start + (long) study.epochs() * SimulatedStudy.EPOCH_SECONDS), rate);
    try {
      study.play(subject, rate, writer::row);
      writer.flush();
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static LocalDateTime local(long second) {
    return LocalDateTime.ofEpochSecond(second, 0, ZoneOffset.UTC);
  }

  private void header(LocalDateTime start, LocalDateTime end, int rate) {
    text.append(
        String.join(
            "\r\n",
            "------------ Data File Created By ActiGraph GT3X+ ActiLife v6.13.3 Firmware v2.5.0"
                + " date format M/d/yyyy at "
                + rate
                + " Hz  Filter Normal -----------",
            "Serial Number: SIMULATED",
            "Start Time " + TIME.format(start),
            "Start Date " + DATE.format(start),
            "Epoch Period (hh:mm:ss) 00:00:00",
            "Download Time " + TIME.format(end),
            "Download Date " + DATE.format(end),
            "Current Memory Address: 0",
            "Current Battery Voltage: 4.20     Mode = 12",
            "-".repeat(50),
            (timestamps ? "Timestamp," : "")
                + "Accelerometer X,Accelerometer Y,Accelerometer Z\r\n"));
  }

  private void row(double time, double x, double y, double z) {
    if (timestamps) {
      long millis = Math.round(1000 * time);
      if (millis / 1000 != second) {
        second = millis / 1000;
        stamp = DATE.format(local(second)) + " " + TIME.format(local(second));
      }
      text.append(stamp);
      thousandths((int) (millis % 1000)).append(',');
    }
    number(x).append(',');
    number(y).append(',');
    number(z).append("\r\n");
    if (text.length() > 1 << 15) {
      flush();
    }
  }

  private StringBuilder number(double value) {
    int rounded = (int) Math.round(1000 * Math.abs(value));
    text.append(value < 0 && rounded > 0 ? "-" : "").append(rounded / 1000);
    return thousandths(rounded % 1000);
  }

  private StringBuilder thousandths(int count) {
    return text.append(count < 10 ? ".00" : count < 100 ? ".0" : ".").append(count);
  }

  private void flush() {
    try {
      out.write(text.toString().getBytes(US_ASCII));
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
    text.setLength(0);
  }
}
