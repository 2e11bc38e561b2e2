#include priors/paper-markers.stan

for (c in 1:D) {
  for (k in 1:n_alpha[c]) {
    alpha[c, k] ~ normal(0, alpha_sd);
  }
  for (k in 1:n_eta[c]) {
    eta[c, k] ~ normal(0, eta_sd);
  }
  // The Jacobian from delta to eta. Every other change of units has a constant one.
  target += n_eta[c] * (log(drift_scale(alpha_std[c, 1])) - 0.5 * log_unit[c]);
}
