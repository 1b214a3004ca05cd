/** The leader-follower kernels on plain arrays. */
@NullMarked
package io.spoor.kernels.group;

import org.jspecify.annotations.NullMarked;
