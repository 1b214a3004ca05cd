/** The self-contained HTML report. */
@NullMarked
package io.spoor.cli.report;

import org.jspecify.annotations.NullMarked;
