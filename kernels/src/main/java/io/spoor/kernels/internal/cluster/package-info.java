/** Checks and the Java reference of the clustering kernels. */
@NullMarked
package io.spoor.kernels.internal.cluster;

import org.jspecify.annotations.NullMarked;
