/** How a delimited text file is written, for the cases that cannot be detected. */
@NullMarked
package io.spoor.io.table;

import org.jspecify.annotations.NullMarked;
