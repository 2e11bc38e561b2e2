#include priors/default-markers.stan

for (c in 1:D) {
  alpha_std[c, 1] ~ normal(log_kappa_mean, log_kappa_sd);
  delta[c, 1] ~ normal(0, delta0_sd);
  for (k in 2:n_alpha[c]) {
    alpha_std[c, alpha_column[c, k]] ~ normal(0, alpha_sd);
  }
  for (k in 2:n_eta[c]) {
    delta[c, eta_column[c, k]] ~ normal(0, delta_sd);
  }
}
