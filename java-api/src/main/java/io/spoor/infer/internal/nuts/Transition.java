package io.spoor.infer.internal.nuts;

/**
 * The statistics of one move of a chain.
 *
 * @param cutShort whether the depth limit, rather than a U-turn or divergence, ended the trajectory
 */
public record Transition(
    double logDensity,
    double energy,
    double acceptance,
    int treeDepth,
    int leapfrogs,
    boolean divergent,
    boolean cutShort) {}
