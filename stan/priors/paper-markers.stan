// The paper's priors are in the units of the data.
for (q in 1:Q) {
  for (k in 1:n_beta[q]) {
    beta[q, k] ~ normal(0, beta_sd);
  }
  for (p in 1:P[q]) {
    sigma[q, p] ~ cauchy(0, sigma_scale);
  }
  gamma[q] ~ normal(0, gamma_sd);
}
