/** What every command shares: its contract, the common options and the terminal. */
@NullMarked
package io.spoor.cli.shell;

import org.jspecify.annotations.NullMarked;
