/** The {@code spoor compare} command. */
@NullMarked
package io.spoor.cli.compare;

import org.jspecify.annotations.NullMarked;
