// Back to the units of the data, with uncentred covariates. Cells beyond a marker's own
// degree or random effects are 0.
matrix[Q, K_max] beta = rep_matrix(0, Q, K_max);
matrix[Q, P_max] sigma = rep_matrix(0, Q, P_max);
vector[Q] gamma;
for (q in 1:Q) {
  for (k in 1:K[q]) {
    beta[q, k] = beta_std[q, k] * X_sd[q] / time_unit ^ (k - 1) + (k == 1) * X_mean[q];
  }
  for (p in 1:P[q]) {
    sigma[q, p] = sigma_std[q, p] * X_sd[q] / time_unit ^ (p - 1);
  }
  gamma[q] = gamma_std[q] + 2 * log(X_sd[q]);
}
vector[n_alpha] alpha = uncentre(alpha_std, Z_mean, Z_sd)[alpha_column];
alpha[1] += 0.5 * log(event_unit);
vector[n_eta] eta = uncentre(eta_std, Z_mean, Z_sd)[eta_column] / sqrt(event_unit);
