matrix[n_basis, Q] curves = mean_curves(population, before_beta, n_beta, U_at, K_max, J);
array[Q] matrix[P_max, P_max] L = effects_factors(population, before_sigma, before_Omega, P, P_max);
matrix[Q, n_beta_max] beta_std
  = uncentre_means(in_powers(curves, powers, U_at, n_beta_max), U_at, U_mean, U_sd);
matrix[Q, P_max] sigma_std = effects_sds(L, powers, P, P_max);
vector[Q] gamma_std = mean_log_variances(population, gamma_at, share_at, range_at);
vector[size(tau_at)] tau_std = pick(population, tau_at);
