/**
 * Broadbill's two fronts: {@link org.broadbill.runs.Main} for the command line, and {@link
 * org.broadbill.runs.Assessment} for Java programs. Only the second needs Tablesaw.
 */
package org.broadbill.runs;
