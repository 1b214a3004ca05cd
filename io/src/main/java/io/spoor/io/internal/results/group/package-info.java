/** The output of the group family. */
@NullMarked
package io.spoor.io.internal.results.group;

import org.jspecify.annotations.NullMarked;
