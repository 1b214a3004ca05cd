/** The matrix exponential and Ornstein-Uhlenbeck kernels on a GPU. */
@NullMarked
package io.spoor.cuda.linalg;

import org.jspecify.annotations.NullMarked;
