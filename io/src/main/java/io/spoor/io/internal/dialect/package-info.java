/** What devices and portals export, as data: start at {@code Dialects}. */
@NullMarked
package io.spoor.io.internal.dialect;

import org.jspecify.annotations.NullMarked;
