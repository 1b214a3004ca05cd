/** What Spoor's own models can tell inference, beyond a {@code Target}. */
@NullMarked
package io.spoor.infer.internal;

import org.jspecify.annotations.NullMarked;
