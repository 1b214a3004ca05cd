/** What the flow family shares with files and commands, but not with users. */
@NullMarked
package io.spoor.flow.internal;

import org.jspecify.annotations.NullMarked;
