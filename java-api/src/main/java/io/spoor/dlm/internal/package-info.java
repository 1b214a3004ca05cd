/** What the dlm family shares with files and commands, but not with users. */
@NullMarked
package io.spoor.dlm.internal;

import org.jspecify.annotations.NullMarked;
