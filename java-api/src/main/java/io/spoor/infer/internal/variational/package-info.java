/** Stochastic optimisation of a normal approximation. */
@NullMarked
package io.spoor.infer.internal.variational;

import org.jspecify.annotations.NullMarked;
