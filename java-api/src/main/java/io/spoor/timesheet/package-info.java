/** Timesheets of activity from wearables. */
@NullMarked
package io.spoor.timesheet;

import org.jspecify.annotations.NullMarked;
