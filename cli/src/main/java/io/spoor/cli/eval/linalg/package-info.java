/** The matrix exponential and Ornstein-Uhlenbeck transition operations of {@code spoor eval}. */
@NullMarked
package io.spoor.cli.eval.linalg;

import org.jspecify.annotations.NullMarked;
