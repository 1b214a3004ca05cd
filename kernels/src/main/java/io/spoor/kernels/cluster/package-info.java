/** The clustering kernels on plain arrays. */
@NullMarked
package io.spoor.kernels.cluster;

import org.jspecify.annotations.NullMarked;
