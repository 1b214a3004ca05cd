/** A made-up study of walkers, for the command that simulates raw files. */
@NullMarked
package io.spoor.timesheet.internal.study;

import org.jspecify.annotations.NullMarked;
