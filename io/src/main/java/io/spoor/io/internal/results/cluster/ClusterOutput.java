package io.spoor.io.internal.results.cluster;

import io.spoor.cluster.BlockedGibbs;
import io.spoor.cluster.ClusterFit;
import io.spoor.cluster.ClusterModel;
import io.spoor.cluster.Membership;
import io.spoor.cluster.Movements;
import io.spoor.cluster.Visits;
import io.spoor.data.ResultTables;
import io.spoor.io.cluster.ClusterFile;
import io.spoor.io.internal.output.Numbers;
import io.spoor.io.internal.output.OutputFolder;
import io.spoor.io.internal.output.OutputSize;
import io.spoor.io.internal.results.FitOutput;
import io.spoor.io.internal.results.FitSummary;
import io.spoor.io.internal.results.TableFields;
import io.spoor.kernels.cluster.SparseCounts;
import io.spoor.tracks.internal.Wording;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** What a clustering or a classification adds to the output folder. */
public final class ClusterOutput {
  /** Before the fit the number of groups is unknown, so sizes are forecast for this many. */
  private static final int USUAL_GROUPS = 3;

  /** With fewer detections than this to a location, a fit tends to use every group allowed. */
  private static final int SPARSE = 20;

  private static final double SLOW_NANOSECONDS = 60e9;

  private ClusterOutput() {}

  /** Returns the fit's summary, tables, report and model. */
  public static FitOutput of(ClusterFit fit) {
    Visits visits = fit.membership().visits();
    ResultTables tables = fit.tables();
    String movements =
        (tables.names().contains("movements") ? "movements.csv" : "movement-list.csv")
            + (visits.movements().isObserved()
                ? " counts the moves between each individual's successive detections."
                : " holds the moves expected if each individual's detections came in random order.");
    FitOutput output =
        FitOutput.of("Clusters of individuals", fit, FitSummary.of(fit.posterior()))
            .notes(visits.notes())
            .notes(fit.notes())
            .notes(List.of(movements))
            .warnings(visits.warnings())
            .field("settings", fit.settings())
            .field("groups", groupFields(tables))
            .field("occupiedGroupProbabilities", fit.occupiedGroupProbabilities())
            .field("majorGroupProbabilities", fit.majorGroupProbabilities())
            .checkSection(() -> ClusterSections.dispersion(tables), "dispersion")
            .section(() -> ClusterSections.groups(tables))
            .section(() -> ClusterSections.visitation(tables))
            .section(() -> ClusterSections.membership(tables));
    if (tables.names().contains("co-clustering")) {
      output.section(() -> ClusterSections.coClustering(tables));
    }
    return output
        .section(() -> ClusterSections.logLikelihood(tables))
        .file("model.json", out -> ClusterFile.write(fit.model(), out));
  }

  /** Returns a classification's summary, tables and report. */
  public static FitOutput of(Membership membership) {
    Visits visits = membership.visits();
    ResultTables tables = membership.tables();
    return FitOutput.titled("Classified individuals")
        .facts(List.of(visits.toString()))
        .notes(visits.notes())
        .warnings(visits.warnings())
        .warnings(membership.warnings())
        .warnings(
            membership.runInfo().warnings().stream().map(text -> "From the fit: " + text).toList())
        .tables(tables)
        .field("groups", groupFields(tables))
        .headline(ClusterSections.sizes(tables))
        .section(() -> ClusterSections.membership(tables));
  }

  /** Warns, before the fit, if there are so many locations that the output will be very large. */
  public static void warnOfSize(
      OutputFolder folder,
      Visits visits,
      ClusterModel model,
      BlockedGibbs sampler,
      Consumer<String> show) {
    SparseCounts counts = visits.counts();
    double locations = counts.locations();

    double detections = detections(counts);
    boolean isSparse = detections < SPARSE * locations;
    int groups = Math.min(isSparse ? counts.individuals() : USUAL_GROUPS, model.maxGroups());
    String cause =
        "That is for %s, each with a rate at each of the %s; --max-groups and --thin cut it."
            .formatted(
                Wording.count(groups, "group"), Wording.count(counts.locations(), "location"));
    if (isSparse) {
      cause +=
          " With only %s detections to a location, the locations may really be coordinates or times: check --location-column, or pool them into sites."
              .formatted(Numbers.rounded(detections / locations, 2));
    }
    OutputSize size =
        OutputSize.in(folder)
            .parameters(groups * locations, sampler.drawsKept(groups, counts.locations()))
            .table("visitation", groups * locations, 4);
    Movements movements = visits.movements();
    if (movements.isSquare()) {
      // Most cells are a single 0, which takes an eighth of the room of a full number.
      size.table("movements", 1, movements.mostPairs() + locations * locations / 8);
    } else {
      size.table("movement-list", movements.mostPairs(), 2);
    }
    size.warn(cause, show);
  }

  /** Says, before the fit, if it may take minutes, and what would shorten it. */
  public static void warnOfTime(
      Visits visits, ClusterModel model, BlockedGibbs sampler, Consumer<String> show) {
    SparseCounts counts = visits.counts();
    // Rough nanoseconds for one sweep: only the order of magnitude is used.
    double sweep =
        model.maxGroups()
            * (0.3 * counts.entries() + 3.0 * counts.individuals() + 60.0 * counts.locations());
    if (model.isOverdispersed()) {
      sweep += 15.0 * counts.entries() + 5 * detections(counts);
    }
    if (sweep * (double) sampler.sweepsPerThread() > SLOW_NANOSECONDS) {
      show.accept(
          "This fit may take minutes: each thread makes %s sweeps over %s and %s. Lower --max-groups, --draws or --chains; or fit a sample of the individuals, and place the rest with `spoor cluster classify`."
              .formatted(
                  sampler.sweepsPerThread(),
                  Wording.count(counts.individuals(), "individual"),
                  Wording.count(counts.locations(), "location")));
    }
  }

  private static double detections(SparseCounts counts) {
    return IntStream.range(0, counts.individuals())
        .mapToDouble(i -> (double) counts.total(i))
        .sum();
  }

  private static Object groupFields(ResultTables tables) {
    return TableFields.rows(tables.get("group-sizes"), "individuals", "meanProbability");
  }
}
