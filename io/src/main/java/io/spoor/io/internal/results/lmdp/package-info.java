/** The output of the lmdp family. */
@NullMarked
package io.spoor.io.internal.results.lmdp;

import org.jspecify.annotations.NullMarked;
