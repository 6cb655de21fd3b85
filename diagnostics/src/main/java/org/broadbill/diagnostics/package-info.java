/**
 * Convergence diagnostics, model weights and model averages. The draws of one variable are {@code
 * double[chain][iteration]}, with chains of equal length. A result that is undefined is NaN.
 */
package org.broadbill.diagnostics;
