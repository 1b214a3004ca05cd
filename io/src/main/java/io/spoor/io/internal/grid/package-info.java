/** What the formats that are not delimited text have in common. */
@NullMarked
package io.spoor.io.internal.grid;

import org.jspecify.annotations.NullMarked;
