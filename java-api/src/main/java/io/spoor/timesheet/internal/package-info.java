/** What the timesheet family shares with files and commands, but not with users. */
@NullMarked
package io.spoor.timesheet.internal;

import org.jspecify.annotations.NullMarked;
