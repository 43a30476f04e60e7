/** Charts as SVG, with embedded PNG for filled areas. Needs no fonts and no AWT, and knows nothing of geophysics. */
@NullMarked
package dev.resistivity.internal.io.plot;

import org.jspecify.annotations.NullMarked;
