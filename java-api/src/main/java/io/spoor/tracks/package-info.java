/** Checked movement tracks, their steps and turning angles, and regular time grids. */
@NullMarked
package io.spoor.tracks;

import org.jspecify.annotations.NullMarked;
