/** Amortized inference with coupling flows. */
@NullMarked
package io.spoor.flow;

import org.jspecify.annotations.NullMarked;
