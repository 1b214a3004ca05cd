/** Groups of individuals by the places they visit. */
@NullMarked
package io.spoor.cluster;

import org.jspecify.annotations.NullMarked;
