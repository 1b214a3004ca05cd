/** The self-contained HTML report. */
@NullMarked
package io.spoor.io.internal.report;

import org.jspecify.annotations.NullMarked;
