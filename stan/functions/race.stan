// One subject's outcome, given that each cause's log y0 and drift is m + G . epsilon for standard normal
// epsilon. kind is 3 for an interval, 2 for an event, 1 for a censoring, and 0 for no time at risk.

/**
 * Step 5 for one subject: from w to e, and the log Jacobian. The process is first rescaled so that its
 * running time is t, which is rho times too little.
 */
array[] real place(real w, real m, real z, real u, real k, real v, real rho, int kind, int F,
                   data real t, data real blur) {
  if (kind == 0 || (kind == 1 && !F)) {
    return {w, 0.0};
  }
  array[6] vector[1] x;
  x[1, 1] = w;
  x[2, 1] = m - 0.5 * log(rho);
  x[3, 1] = z * sqrt(rho);
  x[4, 1] = u;
  x[5, 1] = k * sqrt(rho);
  x[6, 1] = v * rho;
  array[2] vector[1] placed
    = kind == 1 ? place_survivors(x[1], x[2], x[3], x[4], x[5], x[6], [t]', [blur]')
      : standardise(x[1], x[2], x[3], x[4], x[5], x[6], [t]', [blur]');
  return {placed[1, 1], log(placed[2, 1])};
}

/**
 * With competing causes: the own cause's density at t times the others' S, or every cause's S. The part
 * of epsilon along the own log y0 is step 5's w, and the own drift's rest is then moved to its exact
 * posterior. With the Jacobians, and the change in epsilon's prior. r has each cause's running time.
 */
real race(vector m, matrix G, vector epsilon, vector r, int own, int kind, int F, data real t) {
  vector[rows(G)] start = G[:, 2 * own - 1];
  vector[rows(G)] drift = G[:, 2 * own];
  real u = sqrt(dot_self(start) + 1e-30);
  real k = dot_product(start, drift) / u;
  real v = fmax(dot_self(drift) - square(k), 0);
  real w = dot_product(start, epsilon) / u;
  real rho = r[own] / t;
  array[2] real e = place(w, m[2 * own - 1], m[2 * own], u, k, v, rho, kind, F, t, 0.0);
  real total = e[2] + 0.5 * (square(w) - square(e[1]));
  real along_drift = 0;
  if (kind > 1) {
    real y0 = exp(m[2 * own - 1] + u * e[1]);
    real z = m[2 * own] + k * e[1];
    real widening = 1 + v * r[own];
    along_drift = -(y0 + z * r[own]) / widening
                  - (dot_product(drift, epsilon) - k * w) * r[own] / (sqrt(widening) + widening);
    total += log_hit(r[own], y0, z, v);
  }
  vector[rows(G)] moved = epsilon + (e[1] - w - k * along_drift) / u * start + along_drift * drift;
  real none = 0;
  for (c in 1:rows(r)) {
    if (kind == 1 || c != own) {
      real y0 = exp(m[2 * c - 1] + dot_product(G[:, 2 * c - 1], moved));
      real z = m[2 * c] + dot_product(G[:, 2 * c], moved);
      total += log_tail(r[c], y0, z, none, 1);
    }
  }
  return total;
}

/**
 * With one cause: steps 5 and 6, with e's prior. r has the running times of the end and of an
 * interval's lower end; t and lower are the real ones. sign is that of a lone loading, and otherwise 1.
 */
real one_process(vector m, matrix G, real w, int sign, vector r, int kind, int F, data real t,
                 data real t_lower) {
  vector[rows(G)] start = G[:, 1];
  vector[rows(G)] drift = G[:, 2];
  real u = sign * sqrt(dot_self(start) + 1e-30);
  real k = dot_product(start, drift) / u;
  real v = fmax(dot_self(drift) - square(k), 0);
  real rho = kind > 0 ? r[1] / t : 1;
  array[2] real e = place(w, m[1], m[2], u, k, v, rho, kind, F, kind == 3 ? 0.5 * (t + t_lower) : t,
                          kind == 3 ? square((t - t_lower) / (t + t_lower)) / 3 : 0.0);
  real y0 = exp(m[1] + u * e[1]);
  real z = m[2] + k * e[1];
  real total = e[2] - 0.5 * square(e[1]);
  if (kind == 3) {
    return total + log_between(r[2], r[1], y0, z, v);
  }
  if (kind == 2) {
    return total + log_hit(r[1], y0, z, v);
  }
  return kind == 1 ? total + log_tail(r[1], y0, z, v, 1) : total;
}
