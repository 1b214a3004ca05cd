/** What the cluster family shares with files and commands, but not with users. */
@NullMarked
package io.spoor.cluster.internal;

import org.jspecify.annotations.NullMarked;
