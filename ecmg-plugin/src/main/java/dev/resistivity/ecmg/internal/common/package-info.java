/** What both engines share. */
@NullMarked
package dev.resistivity.ecmg.internal.common;

import org.jspecify.annotations.NullMarked;
