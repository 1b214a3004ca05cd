/** Checks and the Java reference of the coupling flow kernels. */
@NullMarked
package io.spoor.kernels.internal.flow;

import org.jspecify.annotations.NullMarked;
