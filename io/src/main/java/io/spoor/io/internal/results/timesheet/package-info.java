/** The summary and report of a built timesheet. */
@NullMarked
package io.spoor.io.internal.results.timesheet;

import org.jspecify.annotations.NullMarked;
