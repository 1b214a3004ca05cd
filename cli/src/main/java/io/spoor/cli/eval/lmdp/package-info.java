/** The linearly solvable MDP operations of {@code spoor eval}. */
@NullMarked
package io.spoor.cli.eval.lmdp;

import org.jspecify.annotations.NullMarked;
