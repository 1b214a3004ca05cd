/** Benchmarks of building timesheets. */
@NullMarked
package io.spoor.benchmarks.timesheet;

import org.jspecify.annotations.NullMarked;
