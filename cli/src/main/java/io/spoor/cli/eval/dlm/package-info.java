/** The dynamic linear model operations of {@code spoor eval}. */
@NullMarked
package io.spoor.cli.eval.dlm;

import org.jspecify.annotations.NullMarked;
