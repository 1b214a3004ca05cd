/** Benchmarks of the matrix exponential and the Ornstein-Uhlenbeck law. */
@NullMarked
package io.spoor.benchmarks.linalg;

import org.jspecify.annotations.NullMarked;
