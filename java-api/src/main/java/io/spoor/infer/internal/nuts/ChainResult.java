package io.spoor.infer.internal.nuts;

import io.spoor.internal.CovarianceFactor;
import java.util.List;

/** A chain's draws after warm-up, their statistics, and the tuning that produced them. */
public record ChainResult(
    List<double[]> points,
    List<Transition> transitions,
    double stepSize,
    CovarianceFactor metric) {}
