// The chance S(t) that a Wiener process of variance 1 that starts at y0 has not reached 0 by t, when its
// drift is normal with mean z and variance v. With R(x) = Phi(-x) / phi(x), the Mills ratio:
//
//   S = Phi(a) - phi(a) R(b)    a = (y0 + z t) / d    b = 2 y0 d / t - a    d^2 = t + v t^2
//
// One subject at a time: each term needs a branch of its own, which whole vectors would pay for by
// taking every branch.

/** The Mills ratio for x >= 0. From 25 on, where erfc nears underflow, it is the asymptotic series. */
real mills_at(real x) {
  if (x < 25) {
    return sqrt(pi() / 2) * erfc(x / sqrt2()) * exp(0.5 * square(x));
  }
  real r = inv_square(x);
  return (1 - r * (1 - r * (3 - r * (15 - r * (105 - r * (945 - r * 10395)))))) / x;
}

/** S, where it need not be told from 0. half_width is (a + b) / 2. */
real survival_at(real a, real half_width) {
  real b = 2 * half_width - a;
  real direct = 0.5 * erfc(a / -sqrt2());
  if (b < 25) {
    return direct - 0.5 * exp(half_width * (b - a)) * erfc(b / sqrt2());
  }
  return direct - exp(-0.5 * square(a)) * mills_at(b) / sqrt(2 * pi());
}

/** log S(t) if survives, else log F(t), where F = 1 - S = Phi(-a) + phi(a) R(b). */
real log_tail(real t, real y0, real z, real v, int survives) {
  real rate = sqrt(v + 1 / t);
  real a = (y0 / t + z) / rate;
  real half_width = y0 * rate;
  real b = 2 * half_width - a;
  // In each, the largest factor stays on the log scale. a and b are never both negative.
  real log_phi = -0.5 * square(a) - 0.5 * log(2 * pi());
  if (survives) {
    if (a < 0) {
      real minus_a = -a;
      return log_phi + log(mills_at(minus_a) - mills_at(b));
    }
    return log(survival_at(a, half_width));
  }
  if (a < 0) {
    return log1m(survival_at(a, half_width));
  }
  if (b < 0) {
    real log_ratio = half_width * (b - a); // of phi(a) to phi(b)
    return log_ratio + log(0.5 * erfc(b / sqrt2()) + exp(log_phi - log_ratio) * mills_at(a));
  }
  return log_phi + log(mills_at(a) + mills_at(b));
}

/**
 * The log of S(left) - S(right) or of F(right) - F(left), whichever has the smaller terms, so that
 * an interval far in either tail does not cancel.
 */
real log_difference(real left, real right, real y0, real z, real v) {
  real ends_by_right = log_tail(right, y0, z, v, 0);
  if (left <= 0) {
    return ends_by_right;
  }
  real survives_left = log_tail(left, y0, z, v, 1);
  if (survives_left < ends_by_right) {
    return survives_left + log1m_exp(log_tail(right, y0, z, v, 1) - survives_left);
  }
  return ends_by_right + log1m_exp(log_tail(left, y0, z, v, 0) - ends_by_right);
}

/**
 * The log chance of an event between two times. For z far above y0 v, S is flat to rounding error.
 * But the density at z is exp(-2 y0 (z - y0 v)) times that at z reflected in y0 v, where it is not.
 */
real log_between(real left, real right, real y0, real z, real v) {
  real excess = z > y0 * v ? z - y0 * v : 0;
  real falling = z - 2 * excess;
  return log_difference(left, right, y0, falling, v) - 2 * y0 * excess;
}
