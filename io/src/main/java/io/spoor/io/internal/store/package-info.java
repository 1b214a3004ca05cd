/** The versioned, checksummed envelope of every saved model. */
@NullMarked
package io.spoor.io.internal.store;

import org.jspecify.annotations.NullMarked;
