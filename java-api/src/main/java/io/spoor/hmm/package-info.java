/** Hidden Markov models of step lengths and turning angles; start at {@link MovementHmm}. */
@NullMarked
package io.spoor.hmm;

import org.jspecify.annotations.NullMarked;
