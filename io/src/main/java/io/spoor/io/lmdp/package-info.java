/** Files of the lmdp family. */
@NullMarked
package io.spoor.io.lmdp;

import org.jspecify.annotations.NullMarked;
