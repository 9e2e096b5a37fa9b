/**
 * The parameters that several algorithms declare, and the step from each to the method or file that
 * serves it.
 *
 * <p>{@link org.landquilt.algorithms.shared.Keys} declares them. {@link
 * org.landquilt.algorithms.shared.Inputs} and {@link org.landquilt.algorithms.shared.TrainingInput}
 * open a run's inputs, {@link org.landquilt.algorithms.shared.Outputs} finishes its outputs, and
 * {@link org.landquilt.algorithms.shared.Classification} does both for a supervised classifier.
 * Logic that needs no {@code Run} belongs with its subject instead. The package may import {@code
 * algorithms.frame}, {@code algorithms.checks} and all that lies below {@code algorithms}.
 */
package org.landquilt.algorithms.shared;
