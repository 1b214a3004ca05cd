/** The HMM kernels in C++. */
@NullMarked
package io.spoor.cpu.hmm;

import org.jspecify.annotations.NullMarked;
