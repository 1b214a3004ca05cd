/** Checks and the Java reference of the dynamic linear model kernels. */
@NullMarked
package io.spoor.kernels.internal.dlm;

import org.jspecify.annotations.NullMarked;
