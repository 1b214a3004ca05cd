/** The coupling flow kernels on plain arrays. */
@NullMarked
package io.spoor.kernels.flow;

import org.jspecify.annotations.NullMarked;
