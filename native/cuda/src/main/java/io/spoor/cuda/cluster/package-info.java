/** The clustering kernels on a GPU. */
@NullMarked
package io.spoor.cuda.cluster;

import org.jspecify.annotations.NullMarked;
