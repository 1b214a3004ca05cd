/** The coupling flow kernels on a GPU. */
@NullMarked
package io.spoor.cuda.flow;

import org.jspecify.annotations.NullMarked;
