/** The output of the hmm family. */
@NullMarked
package io.spoor.io.internal.results.hmm;

import org.jspecify.annotations.NullMarked;
