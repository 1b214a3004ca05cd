/** The one streaming reader of delimited text, for every family; start at {@code Table}. */
@NullMarked
package io.spoor.io.internal.table;

import org.jspecify.annotations.NullMarked;
