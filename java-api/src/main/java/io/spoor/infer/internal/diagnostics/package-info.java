/** Summaries of draws and diagnostics of convergence. */
@NullMarked
package io.spoor.infer.internal.diagnostics;

import org.jspecify.annotations.NullMarked;
