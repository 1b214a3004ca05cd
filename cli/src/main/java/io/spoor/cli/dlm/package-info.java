/** The {@code spoor dlm} commands. */
@NullMarked
package io.spoor.cli.dlm;

import org.jspecify.annotations.NullMarked;
