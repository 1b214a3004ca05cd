/** The commands and operations over HTTP. */
@NullMarked
package io.spoor.cli.serve;

import org.jspecify.annotations.NullMarked;
