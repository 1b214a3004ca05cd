/** The leader-follower kernels on a GPU. */
@NullMarked
package io.spoor.cuda.group;

import org.jspecify.annotations.NullMarked;
