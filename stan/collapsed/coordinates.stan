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
