/** The CUDA back end. */
@NullMarked
package io.spoor.cuda;

import org.jspecify.annotations.NullMarked;
