int S = n_sites > 0; // 1 with sites
array[D] int n_alpha;
array[D] int n_eta;
array[D, n_W] int alpha_column = rep_array(0, D, n_W); // by cause, the columns of W in log y0, then 0s
array[D, n_W] int eta_column = rep_array(0, D, n_W);
int any_start_term = 0;
for (c in 1:D) {
  n_alpha[c] = sum(in_y0[c]);
  n_eta[c] = sum(in_drift[c]);
  alpha_column[c, 1:n_alpha[c]] = which(in_y0[c], 1, 1);
  eta_column[c, 1:n_eta[c]] = which(in_drift[c], 1, 1);
  any_start_term += F + size(which(alpha_column[c], 2, before_Z));
}

// A modifier keeps its own centre.
array[N] vector[C] Z_std;
for (c in 1:C) {
  Z_mean[c] *= c <= C - n_modifiers;
  for (i in 1:N) {
    Z_std[i, c] = (Z[c, i] - Z_mean[c]) / Z_sd[c];
  }
}

array[N + 1] int first_time = rep_array(1, N + 1);
array[N + 1] int first_stretch = rep_array(1, N + 1);
vector[sum(n_stretches)] stretch_length; // up to the event or censoring
vector[max(1, n_sites)] site_size = zeros_vector(max(1, n_sites));
for (i in 1:N) {
  first_time[i + 1] = first_time[i] + n_times[i];
  first_stretch[i + 1] = first_stretch[i] + n_stretches[i];
  site_size[site[i]] += 1;
  for (j in first_stretch[i]:(first_stretch[i + 1] - 1)) {
    real end = j + 1 < first_stretch[i + 1] ? stretch_from[j + 1] : event_time[i];
    stretch_length[j] = fmax(0, fmin(end, event_time[i]) - stretch_from[j]);
  }
}
// The time-varying covariates are standardised over the subjects' time.
vector[H] x_mean;
vector[H] x_sd;
matrix[sum(n_stretches), H] x_std;
for (h in 1:H) {
  x_mean[h] = dot_product(stretch_length, stretch_value[h]) / sum(stretch_length);
  x_sd[h] = sqrt(dot_product(stretch_length, square(stretch_value[h] - x_mean[h])) / sum(stretch_length));
  x_std[:, h] = (stretch_value[h] - x_mean[h]) / x_sd[h];
}

// Every time on the unit-free scale.
vector[N] t_end = event_time / event_unit;
vector[N] t_lower = event_lower / event_unit;
vector[N] t_entry = entry_time / event_unit;
vector[sum(n_times)] t_at = at_time / event_unit;
vector[sum(n_stretches)] t_from = stretch_from / event_unit;

int each_side = any_start_term > 0 ? nodes_each_side : 0;
#include shared/nodes.stan

matrix[2 * n_pairs, n_terms + F] points;
for (j in 1:(n_terms + F)) {
  points[:, j] = append_row(pair_score[j], -pair_score[j]);
}
