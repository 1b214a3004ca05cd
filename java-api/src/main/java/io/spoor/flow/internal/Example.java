package io.spoor.flow.internal;

/** One simulation: its parameters on the unconstrained scale, and its summaries or data. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too many to copy.
public record Example(double[] point, double[] summary) {}
