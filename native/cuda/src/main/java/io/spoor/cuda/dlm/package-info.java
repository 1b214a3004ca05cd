/** The dynamic linear model kernels on a GPU. */
@NullMarked
package io.spoor.cuda.dlm;

import org.jspecify.annotations.NullMarked;
