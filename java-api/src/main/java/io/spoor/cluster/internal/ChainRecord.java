package io.spoor.cluster.internal;

/**
 * What one chain leaves behind, under the pivot's labels. A pivot group that a draw lacks has
 * weight zero there, and the rates of the group that took in most of its members.
 */
public final class ChainRecord {
  /** Kept draws of the quantities that need no labels. */
  public final double[] logLikelihood;

  public final double[] occupiedGroups;
  public final double[] majorGroups;
  public final double[] effectiveGroups;
  public final double[] overdispersion;

  /** Kept draws by pivot group, and by pivot group x location. */
  public final double[][] weights;

  private final double[][] visitation;

  /** Over all sweeps: how many had each number of groups, and the sums of the groups' totals. */
  public final int[] occupiedCounts;

  public final int[] majorCounts;
  public final double[] totals;
  private int truncated;

  private final Relabelling relabelling;
  private final MembershipCounts membership;
  private final int locations;
  private final int thin;
  private int sweeps;

  /** Makes room for {@code kept} draws, one from every {@code thin} sweeps. */
  public ChainRecord(MembershipCounts membership, int groups, int locations, int kept, int thin) {
    this.membership = membership;
    this.locations = locations;
    this.thin = thin;
    Pivot pivot = membership.pivot;
    relabelling = new Relabelling(pivot, groups);
    logLikelihood = new double[kept];
    occupiedGroups = new double[kept];
    majorGroups = new double[kept];
    overdispersion = new double[kept];
    effectiveGroups = new double[kept];
    weights = new double[pivot.groups][kept];
    visitation = new double[pivot.groups * locations][kept];
    occupiedCounts = new int[groups + 1];
    majorCounts = new int[groups + 1];
    totals = new double[pivot.groups * locations];
  }

  /** Records the chain's present draw. */
  public void add(GibbsChain chain, double drawLogLikelihood) {
    relabelling.match(chain.partition.assignments);
    membership.add(chain.partition.assignments, relabelling.labels);
    occupiedCounts[chain.groupsAbove(0)]++;
    majorCounts[chain.majorGroups()]++;
    truncated += chain.isAtTruncation() ? 1 : 0;
    for (int label = 0; label < weights.length; label++) {
      int first = relabelling.partners[label] * locations;
      for (int location = 0; location < locations; location++) {
        totals[label * locations + location] +=
            (double) chain.partition.groups.totals[first + location];
      }
    }
    sweeps++;
    if (sweeps % thin == 0) {
      logLikelihood[sweeps / thin - 1] = drawLogLikelihood;
      keep(chain, sweeps / thin - 1);
    }
  }

  /** Hands over the draws of one rate, once, so that they are not held twice after being copied. */
  public double[] takeVisitation(int cell) {
    double[] draws = visitation[cell];
    visitation[cell] = new double[0];
    return draws;
  }

  /** Returns the number of sweeps that reached the truncation. */
  public int truncated() {
    return truncated;
  }

  private void keep(GibbsChain chain, int draw) {
    double squares = 0;
    for (double logWeight : chain.logWeights) {
      squares += Math.exp(2 * logWeight);
    }
    overdispersion[draw] = chain.overdispersion();
    effectiveGroups[draw] = 1 / squares;
    majorGroups[draw] = chain.majorGroups();
    occupiedGroups[draw] = chain.groupsAbove(0);
    for (int label = 0; label < weights.length; label++) {
      int partner = relabelling.partners[label];
      weights[label][draw] =
          relabelling.labels[partner] == label ? Math.exp(chain.logWeights[partner]) : 0;
      for (int location = 0; location < locations; location++) {
        visitation[label * locations + location][draw] =
            Math.exp(chain.logVisitation[partner * locations + location]);
      }
    }
  }
}
