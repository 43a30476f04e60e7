/** What a uniform earth gives, exactly and on each grid. Their ratio removes most of a reading's grid error. */
@NullMarked
package dev.resistivity.internal.forward.tensor.halfspace;

import org.jspecify.annotations.NullMarked;
