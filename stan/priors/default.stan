// The default priors are on the unit-free scale.
for (q in 1:Q) {
  for (k in 1:n_beta[q]) {
    beta_std[q, k] ~ normal(0, beta_sd);
  }
  for (p in 1:P[q]) {
    sigma_std[q, p] ~ cauchy(0, sigma_scale);
  }
  gamma_std[q] ~ normal(0, gamma_sd);
}
alpha_std[1] ~ normal(log_kappa_mean, log_kappa_sd);
delta[1] ~ normal(0, delta0_sd);
for (k in 2:n_alpha) {
  alpha_std[alpha_column[k]] ~ normal(0, alpha_sd);
}
for (k in 2:n_eta) {
  delta[eta_column[k]] ~ normal(0, delta_sd);
}
