/** Checks and the Java reference of the leader-follower kernels. */
@NullMarked
package io.spoor.kernels.internal.group;

import org.jspecify.annotations.NullMarked;
