// The results that no prior needs. Rho is the whole correlation matrix of the markers' terms of W,
// so it repeats each Omega.
array[n_Omega] matrix[P_max, P_max] Omega;
for (q in 1:n_Omega) {
  Omega[q] = correlation_block(root, effect_column[q] - 2, P[q], P_max);
}
matrix[n_joint, n_joint] Rho = correlation_block(root, 0, n_joint, n_joint);
vector[n_serial] serial_range = median_gap * exp(log_range);
