/** The matrix exponential and Ornstein-Uhlenbeck transition kernels in C++. */
@NullMarked
package io.spoor.cpu.linalg;

import org.jspecify.annotations.NullMarked;
