/** The HMM operations of {@code spoor eval}. */
@NullMarked
package io.spoor.cli.eval.hmm;

import org.jspecify.annotations.NullMarked;
