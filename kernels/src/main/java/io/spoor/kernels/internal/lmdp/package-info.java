/** Checks and the Java reference of the linearly solvable MDP kernels. */
@NullMarked
package io.spoor.kernels.internal.lmdp;

import org.jspecify.annotations.NullMarked;
