// Back to the units of the data, with uncentred covariates. Cells beyond a marker's own
// columns or random effects are 0.
matrix[Q, n_beta_max] beta = marker_units(beta_std, X_mean, X_sd, column_unit);
matrix[Q, P_max] sigma = marker_units(sigma_std, no_shift, X_sd, column_unit);
vector[Q] gamma = gamma_std + gamma_shift;
vector[n_alpha] alpha = uncentre(alpha_std, alpha_column, before_Z, Z_mean, Z_sd);
alpha[1] += 0.5 * log(event_unit);
vector[n_eta] eta = uncentre(eta_std, eta_column, before_Z, Z_mean, Z_sd) / sqrt(event_unit);
if (F && delta[n_W] < 0) { // the frailty's sign is not identified
  alpha[n_alpha] *= -1;
  eta[n_eta] *= -1;
}
