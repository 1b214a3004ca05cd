/** What every model family shares: input errors, progress and the version. */
@NullMarked
package io.spoor;

import org.jspecify.annotations.NullMarked;
