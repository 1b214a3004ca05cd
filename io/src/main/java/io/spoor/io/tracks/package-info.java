/** Reads movement tracks from users' files. */
@NullMarked
package io.spoor.io.tracks;

import org.jspecify.annotations.NullMarked;
