/** The part of a regression on W that is no random effect's: 1, the variabilities, the covariates. */
vector predictor(vector coefficients, data matrix known, array[] int known_column,
                 array[] vector scores, array[] int variability_column) {
  vector[rows(known)] total = known * pick(coefficients, known_column);
  for (q in 1:size(variability_column)) {
    total = fma(scores[q], coefficients[variability_column[q]], total);
  }
  return total;
}

/** The correlations' part of a regression on W. Their columns come after before. */
vector correlation_part(vector coefficients, int before, array[] int pairs, array[] vector scores,
                        vector centre, vector spread, vector a, vector b) {
  int Q = size(scores) - rows(a);
  int N = rows(scores[1]);
  real shift = 0;
  for (j in 1:size(pairs)) {
    int m = pairs[j];
    shift -= coefficients[before + j] * cosine_mean(a[m], b[m]) / cosine_sd(a[m], b[m]);
  }
  vector[N] total = rep_vector(shift, N);
  for (j in 1:size(pairs)) {
    int m = pairs[j];
    vector[N] angle = fma(scores[Q + m], 0.5 * spread[Q + m], 0.5 * centre[Q + m]);
    vector[N] cosine = tanh(angle);
    real per_cosine = coefficients[before + j] / cosine_sd(a[m], b[m]);
    total = fma(cosine, per_cosine, total);
  }
  return total;
}

/** The variance at t, t + v t^2, of a Wiener process whose drift has variance v. */
vector event_spread(vector v, data vector t) {
  return fma(v, square(t), t);
}

/**
 * The y0 at which the density of an event at t peaks, the root that gives it, and the curvature
 * there in log y0. An event in an interval counts as one at its middle; blur is the variance of a
 * uniform time there, over t^2.
 */
array[] vector ridge(vector z, vector v, data vector t, data vector blur) {
  int n = rows(t);
  vector[n] spread = event_spread(v, t);
  vector[n] half_fall = z .* (-0.5 * t);
  if (max(blur) > 0) {
    spread += square(half_fall) .* (4 * blur);
  }
  vector[n] half_root = fma(half_fall, half_fall, spread);
  half_root = sqrt(half_root);
  vector[n] peak = half_root + half_fall;
  vector[n] root = 2 * half_root;
  vector[n] curvature = peak .* root ./ spread; // which is 1 + peak^2 / spread
  return {peak, root, curvature};
}

/**
 * An event at t can pin log y0 down closely, so there the sampled w is shifted and scaled by a
 * second-order expansion about the ridge. Returns e and the scale.
 */
array[] vector standardise(vector w, vector m, vector z, vector u, vector k, vector v, data vector t,
                           data vector blur) {
  int n = rows(t);
  array[3] vector[n] at = ridge(z, v, t, blur);
  vector[n] lean = k .* t;
  vector[n] tilt = lean ./ at[1];
  vector[n] turn = lean ./ at[2];
  vector[n] gain = u + turn;
  vector[n] stiffness = at[3] .* gain;
  vector[n] information = fma(tilt, turn, 1);
  information = fma(stiffness, gain, information);
  vector[n] scale = inv_sqrt(information);
  vector[n] pull = stiffness .* (log(at[1]) - m) - tilt;
  return {scale .* fma(scale, pull, w), scale};
}

/**
 * Outliving t cuts off the frailest values of e, which leaves it about skew normal. This shifts and
 * scales w by nearly that mean and SD: a softplus stands for the normal's hazard.
 */
array[] vector place_survivors(vector w, vector m, vector z, vector u, vector k, vector v,
                               data vector t, data vector no_blur) {
  int n = rows(t);
  array[3] vector[n] at = ridge(z, v, t, no_blur);
  vector[n] gain = u + k .* t ./ at[2];
  vector[n] reach = inv_sqrt(inv(at[3]) + square(gain));
  vector[n] correlation = reach .* gain;
  vector[n] depth = reach .* (log(at[1]) - m) / 1.15;
  vector[n] scale = sqrt(1 - square(correlation) .* inv_logit(depth));
  vector[n] e = 1.15 * correlation .* log1p_exp(depth) + scale .* w;
  return {e, scale};
}

/**
 * Step 5. Given the markers, log y0 and the drift are bivariate normal. With e standard normal,
 * log y0 = m + u e, and the drift is normal with mean z + k e and variance v. Returns log y0 and the
 * drift's mean and variance, and adds e's prior and the Jacobian from the sampled w. If log y0
 * has no random effect, it is m and there is no w.
 *
 * given holds the variance of log y0, its covariance with the drift, and the drift's variance.
 */
array[] vector start_lp(vector w, vector m, vector z, array[] vector given, vector start_loading,
                        array[] int start_effects, array[] int with_event, data vector t_event,
                        data vector blur, array[] int survivors, data vector t_survived,
                        data vector no_blur) {
  int N = rows(m);
  if (size(start_effects) == 0) {
    return {m, z, given[3]};
  }
  vector[N] u = sqrt(given[1]);
  if (size(start_effects) == 1 && start_loading[start_effects[1]] < 0) {
    u = -u; // or k would jump as the only loading crosses 0
  }
  vector[N] k = given[2] ./ u;
  real zero = 0;
  vector[N] v = rep_vector(zero, N);
  if (rows(start_loading) > 1) {
    v = fmax(given[3] - square(k), 0);
  }

  vector[N] e = w;
  if (size(with_event) > 0) {
    array[2] vector[size(with_event)] placed
      = standardise(pick(w, with_event), pick(m, with_event), pick(z, with_event),
                    pick(u, with_event), pick(k, with_event), pick(v, with_event), t_event, blur);
    e[with_event] = placed[1];
    target += sum(log(placed[2]));
  }
  if (size(survivors) > 0) {
    array[2] vector[size(survivors)] placed
      = place_survivors(pick(w, survivors), pick(m, survivors), pick(z, survivors), pick(u, survivors),
                        pick(k, survivors), pick(v, survivors), t_survived, no_blur);
    e[survivors] = placed[1];
    target += sum(log(placed[2]));
  }
  target += -0.5 * dot_self(e);
  return {fma(u, e, m), fma(k, e, z), v};
}

/**
 * Step 6. The event, with the drift integrated out. An event at t has the density
 * y0 / sqrt(2 pi t^2 spread) exp(-(y0 + z t)^2 / (2 spread)).
 */
real event_log_likelihood(vector log_y0, vector z, vector v, array[] int with_event,
                          data vector t_event, array[] int without_event, data vector t_censored) {
  real total = 0;
  if (size(with_event) > 0) {
    int n = size(with_event);
    vector[n] log_start = pick(log_y0, with_event);
    vector[n] spread = event_spread(pick(v, with_event), t_event);
    vector[n] y0 = exp(log_start);
    vector[n] gap = fma(pick(z, with_event), t_event, y0);
    vector[n] weighted = gap ./ spread;
    total += sum(log_start) - 0.5 * (sum(log(spread)) + dot_product(gap, weighted));
  }
  for (j in 1:size(without_event)) {
    int i = without_event[j];
    real y0 = exp(log_y0[i]);
    total += log_tail(t_censored[j], y0, z[i], v[i], 1);
  }
  return total;
}

/** Step 6 for the events that are known only to lie between two times. */
real interval_log_likelihood(array[] vector hit, array[] int with_interval, data vector t_lower,
                             data vector t_upper) {
  real total = 0;
  for (i in with_interval) {
    real y0 = exp(hit[1, i]);
    total += log_between(t_lower[i], t_upper[i], y0, hit[2, i], hit[3, i]);
  }
  return total;
}
