/** The distributions of an HMM's data streams: densities, scores, tails and draws. */
@NullMarked
package io.spoor.kernels.internal.distribution;

import org.jspecify.annotations.NullMarked;
