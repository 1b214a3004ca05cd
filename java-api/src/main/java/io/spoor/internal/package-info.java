/** Helpers that all families share: threads, random streams, option checks and small matrices. */
@NullMarked
package io.spoor.internal;

import org.jspecify.annotations.NullMarked;
