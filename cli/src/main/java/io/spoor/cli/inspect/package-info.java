/** {@code spoor inspect}: how a file is read, without fitting anything. */
@NullMarked
package io.spoor.cli.inspect;

import org.jspecify.annotations.NullMarked;
