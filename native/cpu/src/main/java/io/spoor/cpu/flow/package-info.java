/** The coupling flow kernels in C++. */
@NullMarked
package io.spoor.cpu.flow;

import org.jspecify.annotations.NullMarked;
