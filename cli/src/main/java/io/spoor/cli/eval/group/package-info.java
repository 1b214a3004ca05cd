/** The leader-follower operations of {@code spoor eval}. */
@NullMarked
package io.spoor.cli.eval.group;

import org.jspecify.annotations.NullMarked;
