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
