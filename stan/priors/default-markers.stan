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
