/** Benchmarks of the linearly solvable MDP kernels. */
@NullMarked
package io.spoor.benchmarks.lmdp;

import org.jspecify.annotations.NullMarked;
