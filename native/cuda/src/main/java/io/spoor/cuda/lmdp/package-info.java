/** The linearly solvable MDP kernels on a GPU. */
@NullMarked
package io.spoor.cuda.lmdp;

import org.jspecify.annotations.NullMarked;
