/** Back ends: where kernels run. Start from {@link io.spoor.kernels.Backend}. */
@NullMarked
package io.spoor.kernels;

import org.jspecify.annotations.NullMarked;
