/** Benchmarks of the HMM kernels. */
@NullMarked
package io.spoor.benchmarks.hmm;

import org.jspecify.annotations.NullMarked;
