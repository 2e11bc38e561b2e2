// Subject i's markers, equations (2) and (4).
if (n_visits[i] > 0) {
  matrix[n_visits[i], Q] e
    = residuals(own_curves(mean_beta, sigma, W, effect_column, P), excess, first_visit[i],
                first_visit[i + 1] - 1, B, X, status, censored_at);
  if (serial || n_tau > 0) {
    e = independent_lp(e, first_visit[i], tau, tau_marker, variance_column, serial_share,
                       log_range, median_gap, time, U, status);
  }
  vector[Q] s = exp(0.5 * (gamma + Psi .* pick(W, variability_column)));
  target += visits_log_density(e, residual_factor(s, cosines), first_visit[i], status);
}
