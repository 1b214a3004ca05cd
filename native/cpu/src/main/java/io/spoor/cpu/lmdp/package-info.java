/** The linearly solvable MDP kernels in C++. */
@NullMarked
package io.spoor.cpu.lmdp;

import org.jspecify.annotations.NullMarked;
