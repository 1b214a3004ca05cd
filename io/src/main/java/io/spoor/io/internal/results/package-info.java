/** A finished fit's way to the output folder and the terminal. */
@NullMarked
package io.spoor.io.internal.results;

import org.jspecify.annotations.NullMarked;
