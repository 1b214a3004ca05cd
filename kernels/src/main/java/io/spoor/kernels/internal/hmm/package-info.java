/** Checks, back-end contracts and the Java reference of the HMM kernels. */
@NullMarked
package io.spoor.kernels.internal.hmm;

import org.jspecify.annotations.NullMarked;
