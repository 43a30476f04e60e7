/** What is made of whole solutions: indicators, products and samples. */
@NullMarked
package dev.resistivity.fitted.internal.field;

import org.jspecify.annotations.NullMarked;
