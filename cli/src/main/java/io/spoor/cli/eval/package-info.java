/** The kernels as JSON operations, for callers in any language. */
@NullMarked
package io.spoor.cli.eval;

import org.jspecify.annotations.NullMarked;
