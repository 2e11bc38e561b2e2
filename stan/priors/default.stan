#include priors/default-markers.stan

alpha_std[1] ~ normal(log_kappa_mean, log_kappa_sd);
delta[1] ~ normal(0, delta0_sd);
for (k in 2:n_alpha) {
  alpha_std[alpha_column[k]] ~ normal(0, alpha_sd);
}
for (k in 2:n_eta) {
  delta[eta_column[k]] ~ normal(0, delta_sd);
}
