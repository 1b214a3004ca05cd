/** Wording of data notes, shared with the file readers. */
@NullMarked
package io.spoor.tracks.internal;

import org.jspecify.annotations.NullMarked;
