package io.spoor.kernels.internal.distribution;

/** A parameter of a family. Its name, such as {@code Mean}, follows a stream's in any output. */
public record Parameter(String name, Link link) {}
