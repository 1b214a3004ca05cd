/** Saving and loading fitted movement models. */
@NullMarked
package io.spoor.io.hmm;

import org.jspecify.annotations.NullMarked;
