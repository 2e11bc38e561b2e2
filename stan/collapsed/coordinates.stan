// The population's coordinates are, for each marker: its mean in the basis, its L, gamma and
// log Psi. Then come each log a and each log b; log kappa and each alpha; and each delta.
array[Q] int before_mean;
array[Q] int before_L;
array[Q] int gamma_at;
array[Q] int Psi_at;
for (q in 1:Q) {
  before_mean[q] = q == 1 ? 0 : Psi_at[q - 1];
  before_L[q] = before_mean[q] + n_beta[q];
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
// For each column of W. A term left out of a part points at the 0 that follows the coordinates.
array[n_W] int alpha_at = rep_array(n_population + 1, n_W);
for (k in 1:n_alpha) {
  alpha_at[alpha_column[k]] = before_a + 2 * M + k;
}
array[n_W] int delta_at = rep_array(n_population + 1, n_W);
for (k in 1:n_eta) {
  delta_at[eta_column[k]] = before_a + 2 * M + n_alpha + k;
}
if (delta_at[eta_column[n_eta]] != n_population) {
  reject("location and factor belong to a model of another shape.");
}
array[n_W - n_eta] int not_in_drift = which(delta_at, n_population + 1, n_population + 1);

// A part's coefficients of a marker's random effects are whitened only if it has them all.
array[Q] int whole_start;
array[Q] int whole_drift;
array[sum(P)] int in_start;
for (q in 1:Q) {
  whole_start[q] = size(which(alpha_column, effect_column[q], variability_column[q] - 1)) == P[q];
  whole_drift[q] = size(which(eta_column, effect_column[q], variability_column[q] - 1)) == P[q];
  for (k in effect_column[q]:(variability_column[q] - 1)) {
    in_start[k - q] = alpha_at[k] <= n_population;
  }
}
// The random effects that log y0 has, by their places among all of them.
array[sum(in_start)] int start_effects = which(in_start, 1, 1);
int n_start_scores = size(start_effects) > 0 ? N : 0;
