/** The linearly solvable MDP kernels on plain arrays. */
@NullMarked
package io.spoor.kernels.lmdp;

import org.jspecify.annotations.NullMarked;
