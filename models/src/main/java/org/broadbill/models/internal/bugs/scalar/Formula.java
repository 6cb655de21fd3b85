package org.broadbill.models.internal.bugs.scalar;

import java.util.List;
import org.broadbill.core.model.Expr;

/** What makes a {@link Scalar} from its operands: for one number, or for many side by side. */
public interface Formula {
  double of(double[] operands);

  /** Takes each operand of all the numbers as a list, or as one number that they share. */
  Expr of(List<Expr> operands);

  /** The same on any machine. */
  int code();
}
