/** The output folder and its files, written so that a failed run costs no earlier result. */
@NullMarked
package io.spoor.io.internal.output;

import org.jspecify.annotations.NullMarked;
