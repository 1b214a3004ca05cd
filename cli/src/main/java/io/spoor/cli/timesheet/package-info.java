/** The {@code spoor timesheet} commands. */
@NullMarked
package io.spoor.cli.timesheet;

import org.jspecify.annotations.NullMarked;
