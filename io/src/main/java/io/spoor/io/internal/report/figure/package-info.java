/** Figures built from layers and drawn as inline SVG. */
@NullMarked
package io.spoor.io.internal.report.figure;

import org.jspecify.annotations.NullMarked;
