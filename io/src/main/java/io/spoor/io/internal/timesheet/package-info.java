/** Parts of the readers of sheets and accelerometer exports. */
@NullMarked
package io.spoor.io.internal.timesheet;

import org.jspecify.annotations.NullMarked;
