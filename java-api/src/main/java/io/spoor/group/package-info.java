/** Animals that follow an unseen leader. */
@NullMarked
package io.spoor.group;

import org.jspecify.annotations.NullMarked;
