/**
 * Checks and the Java reference of the matrix exponential and Ornstein-Uhlenbeck transition
 * kernels.
 */
@NullMarked
package io.spoor.kernels.internal.linalg;

import org.jspecify.annotations.NullMarked;
