/** Benchmarks of the coupling flow kernels. */
@NullMarked
package io.spoor.benchmarks.flow;

import org.jspecify.annotations.NullMarked;
