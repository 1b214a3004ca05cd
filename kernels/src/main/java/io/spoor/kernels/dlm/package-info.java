/** The dynamic linear model kernels on plain arrays. */
@NullMarked
package io.spoor.kernels.dlm;

import org.jspecify.annotations.NullMarked;
