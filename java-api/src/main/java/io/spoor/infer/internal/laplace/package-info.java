/** Laplace's method, which integrates random effects and splines out of a likelihood. */
@NullMarked
package io.spoor.infer.internal.laplace;

import org.jspecify.annotations.NullMarked;
