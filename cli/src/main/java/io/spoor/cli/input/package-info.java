/** The flags that say how to read an input file. */
@NullMarked
package io.spoor.cli.input;

import org.jspecify.annotations.NullMarked;
