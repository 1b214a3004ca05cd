/** The {@code spoor cluster} commands. */
@NullMarked
package io.spoor.cli.cluster;

import org.jspecify.annotations.NullMarked;
