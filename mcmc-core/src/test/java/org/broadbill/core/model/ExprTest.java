package org.broadbill.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

@SuppressWarnings("deprecation") // Released programs declare their models with plain lists.
class ExprTest {
  private final Expr x = Expr.of(1, 2, 4);

  private static void assertValues(Expr actual, double... expected) {
    assertThat(actual.values()).containsExactly(expected, within(1e-14));
  }

  @Test
  void arithmeticGoesElementByElement() {
    assertValues(x.plus(1).times(x).minus(2).over(2), 0, 2, 9);
    assertValues(x.square().sqrt().negate(), -1, -2, -4);
    assertValues(x.pow(Expr.of(-1)), 1, 0.5, 0.25);
    assertValues(x.atLeast(2), 2, 2, 4);
    assertValues(x.below(2), 1, 0, 0);
    assertValues(x.log().logAddExp(Expr.of(Math.log(3))).exp(), 4, 5, 7);
  }

  @Test
  void elementsMoveAndAddUp() {
    assertValues(Expr.concat(x.at(2), x.slice(0, 2), x.at(new int[] {1, 1})), 4, 1, 2, 2, 2);
    assertValues(x.sum(), 7);
    assertValues(x.sumBy(new int[] {2, 0, 2}, 3), 2, 0, 5);
    assertValues(Expr.recurrence(Expr.of(9, 2, 3), x), 1, 4, 16);
  }

  @Test
  void functionsNeitherOverflowNorLoseSmallValues() {
    assertValues(Expr.of(-1000, 1000).softplus(), 0, 1000);
    assertValues(Expr.of(-1000, 0, 1000).logistic(), 0, 0.5, 1);
    assertValues(Expr.of(-100).softplus().log(), -100);
    assertValues(Expr.of(-100).logistic().log(), -100);
    assertValues(Expr.of(1e-30).log1p().times(1e30), 1);
  }

  @Test
  void aNegligibleTermLeavesLogAddExpAlone() {
    Expr negligible = Expr.of(-1e10, -1e20, Double.NEGATIVE_INFINITY);
    assertValues(Expr.of(-3.3).logAddExp(negligible), -3.3, -3.3, -3.3);
    assertValues(negligible.logAddExp(Expr.of(-3.3)), -3.3, -3.3, -3.3);
  }
}
