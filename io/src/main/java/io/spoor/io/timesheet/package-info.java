/** Files of the timesheet family. */
@NullMarked
package io.spoor.io.timesheet;

import org.jspecify.annotations.NullMarked;
