/** The dynamic linear model kernels in C++. */
@NullMarked
package io.spoor.cpu.dlm;

import org.jspecify.annotations.NullMarked;
