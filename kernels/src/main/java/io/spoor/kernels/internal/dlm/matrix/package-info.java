/** Square roots and reflections of small matrices. */
@NullMarked
package io.spoor.kernels.internal.dlm.matrix;

import org.jspecify.annotations.NullMarked;
