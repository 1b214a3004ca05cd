/** Formulas, Markov chains and random draws for the movement model. */
@NullMarked
package io.spoor.hmm.internal;

import org.jspecify.annotations.NullMarked;
