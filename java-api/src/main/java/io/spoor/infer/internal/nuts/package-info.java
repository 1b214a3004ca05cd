/** The No-U-Turn sampler: its tree, its metrics and its warm-up. */
@NullMarked
package io.spoor.infer.internal.nuts;

import org.jspecify.annotations.NullMarked;
