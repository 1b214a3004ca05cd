/** Samplers, optimisers and convergence diagnostics for any differentiable log density. */
@NullMarked
package io.spoor.infer;

import org.jspecify.annotations.NullMarked;
