// The population's coordinates are, for each marker: its mean in the time basis, its L, gamma and
// log Psi. Then come each log a and each log b; log kappa and each alpha; and each delta.
array[Q] int before_mean;
array[Q] int before_L;
array[Q] int gamma_at;
array[Q] int Psi_at;
for (q in 1:Q) {
  before_mean[q] = q == 1 ? 0 : Psi_at[q - 1];
  before_L[q] = before_mean[q] + K[q];
  gamma_at[q] = before_L[q] + triangle(P[q]) + 1;
  Psi_at[q] = gamma_at[q] + 1;
}
int before_a = Q == 0 ? 0 : Psi_at[Q];
array[M] int a_at;
array[M] int b_at;
for (m in 1:M) {
  a_at[m] = before_a + m;
  b_at[m] = before_a + M + m;
}
// For each column of W. A term left out of log y0 has alpha = 0, which follows the coordinates; a
// term left out of the drift has delta = alpha.
array[n_W] int alpha_at = rep_array(n_population + 1, n_W);
for (k in 1:n_alpha) {
  alpha_at[alpha_column[k]] = before_a + 2 * M + k;
}
array[n_W] int delta_at = alpha_at;
for (k in 1:n_eta) {
  delta_at[eta_column[k]] = before_a + 2 * M + n_alpha + k;
}
if (delta_at[eta_column[n_eta]] != n_population) {
  reject("location and factor belong to a model of another shape.");
}
