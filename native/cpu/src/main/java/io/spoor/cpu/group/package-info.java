/** The leader-follower kernels in C++. */
@NullMarked
package io.spoor.cpu.group;

import org.jspecify.annotations.NullMarked;
