/** 2.5D: an earth that is constant along a strike, solved in its cross-section for several wavenumbers. */
@NullMarked
package dev.resistivity.internal.forward.section;

import org.jspecify.annotations.NullMarked;
