/** The readings of level layers, by the Hankel transform and with no mesh. */
@NullMarked
package forward.layered;

import org.jspecify.annotations.NullMarked;
