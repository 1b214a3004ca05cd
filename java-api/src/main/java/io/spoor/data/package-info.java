/** Tables of named, typed columns: the form of every result, and of input held in memory. */
@NullMarked
package io.spoor.data;

import org.jspecify.annotations.NullMarked;
