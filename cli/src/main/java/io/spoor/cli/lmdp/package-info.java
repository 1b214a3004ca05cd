/** The {@code spoor lmdp} commands. */
@NullMarked
package io.spoor.cli.lmdp;

import org.jspecify.annotations.NullMarked;
