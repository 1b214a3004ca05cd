/** The {@code spoor group} commands. */
@NullMarked
package io.spoor.cli.group;

import org.jspecify.annotations.NullMarked;
