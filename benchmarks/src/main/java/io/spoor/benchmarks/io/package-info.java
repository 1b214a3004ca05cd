/** Benchmarks of reading files. */
@NullMarked
package io.spoor.benchmarks.io;

import org.jspecify.annotations.NullMarked;
