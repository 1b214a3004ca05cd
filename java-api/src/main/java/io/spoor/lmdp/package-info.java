/** Linearly solvable MDPs and what their costs are. */
@NullMarked
package io.spoor.lmdp;

import org.jspecify.annotations.NullMarked;
