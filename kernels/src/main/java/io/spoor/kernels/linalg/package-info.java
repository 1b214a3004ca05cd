/** The matrix exponential and Ornstein-Uhlenbeck transition kernels on plain arrays. */
@NullMarked
package io.spoor.kernels.linalg;

import org.jspecify.annotations.NullMarked;
