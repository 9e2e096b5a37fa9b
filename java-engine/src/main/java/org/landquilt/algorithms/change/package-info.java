/**
 * The {@code change} algorithm: its declaration, its messages and its report. The method is in
 * {@code org.landquilt.change}. This package imports {@code algorithms.frame}, {@code
 * algorithms.shared} and the packages below {@code algorithms}.
 */
package org.landquilt.algorithms.change;
