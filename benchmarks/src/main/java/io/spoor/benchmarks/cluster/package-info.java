/** Benchmarks of clustering. */
@NullMarked
package io.spoor.benchmarks.cluster;

import org.jspecify.annotations.NullMarked;
