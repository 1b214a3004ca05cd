/** The clustering operations of {@code spoor eval}. */
@NullMarked
package io.spoor.cli.eval.cluster;

import org.jspecify.annotations.NullMarked;
