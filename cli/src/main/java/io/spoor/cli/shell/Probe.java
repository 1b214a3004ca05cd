package io.spoor.cli.shell;

import io.spoor.kernels.Backend;
import java.util.function.Function;

/**
 * A small, seeded use of one kernel, which {@code spoor info --check} runs on each back end.
 *
 * @param tolerance how far an answer may lie from the reference's, relative to the larger of 1 and
 *     its size
 * @param run gives the answers, all finite or infinite
 */
public record Probe(String name, double tolerance, Function<Backend, double[]> run) {}
