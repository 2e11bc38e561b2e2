target += effects_log_prior(population, before_sigma, before_Omega, L, sigma_std, P, whole_start,
                            whole_drift, omega_shape);
target += residuals_log_prior(population, share_at, range_at, tau_at, serial_range_sd, tau_sd);
matrix[n_terms, n_terms] C_joint = joint_factor(population, before_Rho, P, joint);
if (joint) {
  target += joint_log_prior(population, before_Rho, C_joint, L, sigma_std, P, omega_shape);
}
vector[Q + M] centre; // of each marker's log variances, then of each pair's logits
vector[Q + M] spread;
for (q in 1:Q) {
  centre[q] = population[gamma_at[q]];
  spread[q] = exp(population[Psi_at[q]]);
  target += cauchy_lupdf(spread[q] | 0, psi_scale) + population[Psi_at[q]]; // Psi
}
vector[M] a = exp(pick(population, a_at));
vector[M] b = exp(pick(population, b_at));
for (m in 1:M) {
  centre[Q + m] = log(a[m] / b[m]);
  spread[Q + m] = sqrt(1 / a[m] + 1 / b[m]);
  target += -correlation_rate * (a[m] + b[m]) + log(a[m] * b[m]); // a and b are exponential
}

array[Q + M] vector[N] scores;
if (Q > 0) {
  scores = scores_lp(latent, centre, spread, hint_estimate, hint_precision);
}
