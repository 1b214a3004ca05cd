/** The {@code spoor hmm} commands, with their tables and figures. */
@NullMarked
package io.spoor.cli.hmm;

import org.jspecify.annotations.NullMarked;
