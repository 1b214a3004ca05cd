/** Quasi-Newton ascent and the curvature at a mode. */
@NullMarked
package io.spoor.infer.internal.optimize;

import org.jspecify.annotations.NullMarked;
