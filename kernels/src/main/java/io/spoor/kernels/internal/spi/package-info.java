/** What a back end supplies. */
@NullMarked
package io.spoor.kernels.internal.spi;

import org.jspecify.annotations.NullMarked;
