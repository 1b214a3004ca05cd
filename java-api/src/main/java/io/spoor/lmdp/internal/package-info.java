/** What the lmdp family shares with files and commands, but not with users. */
@NullMarked
package io.spoor.lmdp.internal;

import org.jspecify.annotations.NullMarked;
