/**
 * The Mills ratio R(x) = Phi(-x) / phi(x) for x >= 0, to rounding error: a Chebyshev
 * interpolant of (x + 5) R(x) in (x - 5) / (x + 5). Stan's normal_lcdf will not do in its
 * place, as its derivative is only approximate.
 */
vector mills_ratio(vector x) {
  array[24] real coefficients
    = {-3.5573872689803867e-10, -1.9658975117262993e-09, 3.314020668482012e-09,
       2.3233082810126316e-08, -1.7716963082651302e-08, -1.6895078588786814e-07,
       9.714014063729512e-08, 1.0865133209531299e-06, -8.364769829555506e-07,
       -6.940506858753588e-06, 9.975019887056722e-06, 4.1812674011026156e-05,
       -0.00012473575030704642, -0.00014883252059344195, 0.0013658591836822514,
       -0.001999962068763271, -0.007503282824110726, 0.05212550242204108,
       -0.17325473408686237, 0.4136447157321585, -0.7859110755465564,
       1.2415470615738775, -1.66786659518896, 1.9280810471531575};
  vector[rows(x)] shrink = inv(x + 5);
  vector[rows(x)] u = 1 - 10 * shrink;
  vector[rows(x)] total = rep_vector(coefficients[1], rows(x));
  for (k in 2:24) {
    total = fma(total, u, coefficients[k]);
  }
  return total .* shrink;
}

/** 1 where x is negative, else 0: a branch that whole vectors can take. */
array[] int is_negative(vector x) {
  array[rows(x)] int negative;
  for (i in 1:rows(x)) {
    negative[i] = x[i] < 0;
  }
  return negative;
}

/**
 * The sum of log S(t), the chance that a Wiener process of variance 1 that starts at y0 has
 * not reached 0 by t, when its drift is normal with mean z and variance v:
 *
 *   S = Phi(a) - phi(a) R(b)    a = (y0 + z t) / d    b = 2 y0 d / t - a    d^2 = t + v t^2
 *
 * With v = 0 this is Phi((y0 + z t) / sqrt(t)) - exp(-2 y0 z) Phi((z t - y0) / sqrt(t)), which
 * overflows as written for ordinary values of y0 and z.
 */
real log_survival(data vector t, vector y0, vector z, vector v) {
  int n = rows(t);
  vector[n] rate = sqrt(v + inv(t));
  vector[n] a = (y0 ./ t + z) ./ rate;
  vector[n] half_width = y0 .* rate;
  vector[n] b = 2 * half_width - a;
  array[n] int a_low = is_negative(a);
  array[n] int b_low = is_negative(b);
  vector[n] a_size = a .* (1 - 2 * to_vector(a_low));
  vector[n] b_size = b .* (1 - 2 * to_vector(b_low));
  vector[n] log_phi = -0.5 * square(a) - 0.5 * log(2 * pi());

  // For a < 0, Phi(a) = phi(a) R(-a), and the common factor phi(a) stays on the log scale.
  vector[n] log_factor = log_phi .* to_vector(a_low);
  vector[n] phi = exp(log_phi - log_factor);
  vector[n] direct = phi .* mills_ratio(a_size) .* (2 * to_vector(a_low) - 1)
                     + (1 - to_vector(a_low));
  // For b < 0, R(b) = 1 / phi(b) - R(-b), and phi(a) / phi(b) is less than 1.
  vector[n] mirror = phi .* mills_ratio(b_size) .* (1 - 2 * to_vector(b_low))
                     + exp(half_width .* (b - a) .* to_vector(b_low)) .* to_vector(b_low);
  return sum(log_factor) + sum(log(direct - mirror));
}
