/** Writes a fit's tables, draws and report, as the commands do. */
@NullMarked
package io.spoor.io.results;

import org.jspecify.annotations.NullMarked;
