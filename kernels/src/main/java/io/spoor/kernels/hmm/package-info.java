/** Hidden Markov model kernels on plain arrays, for people who bring their own sampler. */
@NullMarked
package io.spoor.kernels.hmm;

import org.jspecify.annotations.NullMarked;
