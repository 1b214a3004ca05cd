/** The {@code spoor flow} commands. */
@NullMarked
package io.spoor.cli.flow;

import org.jspecify.annotations.NullMarked;
