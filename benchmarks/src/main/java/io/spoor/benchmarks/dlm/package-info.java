/** Benchmarks of the dynamic linear model kernels. */
@NullMarked
package io.spoor.benchmarks.dlm;

import org.jspecify.annotations.NullMarked;
