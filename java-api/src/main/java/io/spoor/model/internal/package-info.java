/** The modelling core that every family uses: formulas, designs and parameter blocks. */
@NullMarked
package io.spoor.model.internal;

import org.jspecify.annotations.NullMarked;
