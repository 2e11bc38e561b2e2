/**
 * What the markers' terms and the frailty add over the population: the variance of log y0, its
 * covariance with the drift, and the drift's variance. The terms' correlation matrix is root root'.
 */
array[] real population_moments(vector alpha, vector eta, matrix root, int F) {
  array[3] real moments = rep_array(0.0, 3);
  if (F) {
    int last = rows(alpha);
    moments = {square(alpha[last]), alpha[last] * eta[last], square(eta[last])};
  }
  for (j in 1:cols(root)) {
    // The coefficients of one independent standard normal.
    real in_start = 0;
    real in_drift = 0;
    for (k in 1:rows(root)) {
      in_start += alpha[1 + k] * root[k, j];
      in_drift += eta[1 + k] * root[k, j];
    }
    moments[1] += square(in_start);
    moments[2] += in_start * in_drift;
    moments[3] += square(in_drift);
  }
  return moments;
}

/**
 * The sum of log P(T > entry | Z) over the late entrants, on the unit-free scale. Over the population
 * log y0 = m + u e with e standard normal, and the drift given e is normal with mean z + k e and
 * variance v, so one sum over the nodes of e is left. A single node says that u is 0.
 */
real entry_log_probability(vector alpha, vector eta, matrix root, int F, data vector t,
                           data matrix known, array[] int known_column, data vector node,
                           data vector weight) {
  array[3] real moments = population_moments(alpha, eta, root, F);
  real u = 0;
  real k = 0;
  if (rows(node) > 1) {
    u = sqrt(moments[1]);
    k = moments[2] / u;
  }
  real v = fmax(moments[3] - square(k), 0);
  vector[rows(node)] stretch;
  vector[rows(node)] shift;
  for (j in 1:rows(node)) {
    stretch[j] = exp(u * node[j]);
    shift[j] = k * node[j];
  }

  vector[rows(t)] m = known * pick(alpha, known_column);
  vector[rows(t)] z = known * pick(eta, known_column);
  real total = 0;
  for (i in 1:rows(t)) {
    real rate = sqrt(v + 1 / t[i]);
    real middle = exp(m[i]);
    real chance = 0;
    for (j in 1:rows(node)) {
      real y0 = middle * stretch[j];
      real a = (y0 / t[i] + z[i] + shift[j]) / rate;
      real half_width = y0 * rate;
      chance += weight[j] * survival_at(a, half_width);
    }
    total += log(chance);
  }
  // Dividing by a chance that has rounded to 0 would make this the posterior's highest point.
  if (is_inf(total)) {
    reject("The chance of being event-free at entry is too small to compute with.");
  }
  return total;
}
