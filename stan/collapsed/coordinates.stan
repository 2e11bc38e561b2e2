// The places of the population's coordinates.
array[Q] int gamma_at;
array[Q] int Psi_at;
for (q in 1:Q) {
  gamma_at[q] = before_gamma[q] + 1;
  Psi_at[q] = before_Psi[q] + 1;
}
array[n_serial] int share_at;
array[n_serial] int range_at;
for (q in 1:n_serial) {
  share_at[q] = before_serial_share[q] + 1;
  range_at[q] = before_serial_range[q] + 1;
}
array[sum(K_variance)] int tau_at;
array[sum(K_variance)] int tau_basis; // each tau's column of the basis
for (k in 1:sum(K_variance)) {
  tau_at[k] = before_tau[tau_marker[k]] + k - sum(head(K_variance, tau_marker[k] - 1));
  tau_basis[k] = K_max + variance_column[k];
}
array[M] int a_at;
array[M] int b_at;
for (m in 1:M) {
  a_at[m] = before_a + m;
  b_at[m] = before_b + m;
}
// For each column of W. A term left out of a part points at the 0 that follows the coordinates.
array[n_W] int alpha_at = rep_array(n_population + 1, n_W);
for (k in 1:n_alpha) {
  alpha_at[alpha_column[k]] = before_alpha + k;
}
array[n_W] int delta_at = rep_array(n_population + 1, n_W);
for (k in 1:n_eta) {
  delta_at[eta_column[k]] = before_eta + k;
}
array[n_hidden] int hidden_at = delta_at[hidden_column];
array[n_W - n_eta] int not_in_drift = which(delta_at, n_population + 1, n_population + 1);

// A part's coefficients of a marker's random effects are whitened only if it has them all.
array[Q] int whole_start;
array[Q] int whole_drift;
array[sum(P) + F] int in_start = rep_array(1, sum(P) + F);
for (q in 1:Q) {
  whole_start[q] = size(which(alpha_column, effect_column[q], variability_column[q] - 1)) == P[q];
  whole_drift[q] = size(which(eta_column, effect_column[q], variability_column[q] - 1)) == P[q];
  for (k in effect_column[q]:(variability_column[q] - 1)) {
    in_start[k - q] = alpha_at[k] <= n_population;
  }
}
// The random effects that log y0 has, by their places among all of them; the frailty is last.
array[sum(in_start)] int start_effects = which(in_start, 1, 1);
int n_start_scores = size(start_effects) > 0 ? N : 0;
