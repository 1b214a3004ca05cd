/** The clustering kernels in C++. */
@NullMarked
package io.spoor.cpu.cluster;

import org.jspecify.annotations.NullMarked;
