/** Runs the JMH benchmarks, and tabulates them. */
@NullMarked
package io.spoor.benchmarks;

import org.jspecify.annotations.NullMarked;
