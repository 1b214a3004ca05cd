/** The entry point of the spoor command. */
@NullMarked
package io.spoor.cli;

import org.jspecify.annotations.NullMarked;
