/** JSON without data binding: streamed out, and read back with checked types. */
@NullMarked
package io.spoor.io.internal.json;

import org.jspecify.annotations.NullMarked;
