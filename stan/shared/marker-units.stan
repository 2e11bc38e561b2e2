// Back to the units of the data, with uncentred covariates. Cells beyond a marker's own
// columns, random effects or variance covariates are 0.
matrix[Q, n_beta_max] beta = marker_units(beta_std, X_mean, X_sd, column_unit);
matrix[Q, P_max] sigma = marker_units(sigma_std, no_shift, X_sd, column_unit);
matrix[n_tau, n_tau_max] tau = tau_units(tau_std, head(K_variance, n_tau), variance_column, U_sd);
vector[Q] gamma
  = gamma_units(gamma_std, gamma_shift, tau_std, tau_marker, variance_column, U_mean, U_sd);
