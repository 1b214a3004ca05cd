/** The stored scores by which saved fits are compared. */
@NullMarked
package io.spoor.io.compare;

import org.jspecify.annotations.NullMarked;
