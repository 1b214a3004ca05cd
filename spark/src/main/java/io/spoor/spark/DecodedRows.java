package io.spoor.spark;

import io.spoor.hmm.Decoding;
import io.spoor.hmm.FittedHmm;
import io.spoor.hmm.HmmDecoder;
import io.spoor.tracks.Tracks;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Applies a broadcast model to one animal, and gives its states or its score. */
record DecodedRows(Broadcast<byte[]> model) implements Serializable {
  static final StructType STATE_COLUMNS =
      StructType.fromDDL(
          "segment INT, time DOUBLE, x DOUBLE, y DOUBLE, step DOUBLE, angle DOUBLE, state INT,"
              + " probabilities ARRAY<DOUBLE>");
  static final StructType SCORE_COLUMNS =
      StructType.fromDDL(
          "rows INT, logLikelihood DOUBLE, occupancy ARRAY<DOUBLE>, notes ARRAY<STRING>,"
              + " warnings ARRAY<STRING>");

  DecodedRows(SparkSession spark, FittedHmm model) {
    this(
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .broadcast(Opaque.pack(SentHmm.of(model))));
  }

  Iterator<Row> states(Fixes fixes) {
    Decoding decoding = decode(fixes);
    Tracks tracks = decoding.tracks();
    int[] states = decoding.viterbi();
    int[] segments = new int[states.length];
    for (int track = 0; track < tracks.trackCount(); track++) {
      Arrays.fill(segments, tracks.start(track), tracks.end(track), tracks.segment(track));
    }
    return IntStream.range(0, states.length)
        .mapToObj(
            row ->
                KeyedRows.row(
                    segments[row],
                    tracks.time(row),
                    tracks.x(row),
                    tracks.y(row),
                    decoding.steps().length(row),
                    decoding.steps().turningAngle(row),
                    states[row] + 1,
                    IntStream.range(0, decoding.states())
                        .mapToObj(state -> decoding.probability(row, state))
                        .toList()))
        .iterator();
  }

  Iterator<Row> score(Fixes fixes) {
    Decoding decoding = decode(fixes);
    Tracks tracks = decoding.tracks();
    Row row =
        KeyedRows.row(
            tracks.rows(),
            decoding.logLikelihood(),
            Arrays.stream(decoding.occupancy()).boxed().toList(),
            Stream.concat(tracks.notes().stream(), decoding.notes().stream()).toList(),
            Stream.concat(tracks.warnings().stream(), decoding.warnings().stream()).toList());
    return List.of(row).iterator();
  }

  private Decoding decode(Fixes fixes) {
    FittedHmm fitted = Opaque.<SentHmm>unpack(model.value()).rebuild();
    return HmmDecoder.of(fitted).withThreads(1).decode(fixes.tracks(fitted.grid()));
  }
}
