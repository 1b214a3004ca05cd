/** Argument checks and arithmetic that all families' kernels share. */
@NullMarked
package io.spoor.kernels.internal.support;

import org.jspecify.annotations.NullMarked;
