/** Hidden Markov model kernels on the GPU. */
@NullMarked
package io.spoor.cuda.hmm;

import org.jspecify.annotations.NullMarked;
