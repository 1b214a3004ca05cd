/** Benchmarks of the leader-follower kernels. */
@NullMarked
package io.spoor.benchmarks.group;

import org.jspecify.annotations.NullMarked;
