#include shared/marker-units.stan

// By cause. Cells beyond a cause's own terms are 0.
matrix[D, max(n_alpha)] alpha = rep_matrix(0, D, max(n_alpha));
matrix[D, max(n_eta)] eta = rep_matrix(0, D, max(n_eta));
matrix[D, H] pace;
vector[D] log_unit = rep_vector(log(event_unit), D); // of the running time
for (c in 1:D) {
  for (h in 1:H) {
    pace[c, h] = pace_std[c, h] / x_sd[h];
    log_unit[c] += pace[c, h] * (x_mean[h] - pace_centre[h]);
  }
  vector[n_alpha[c]] own_alpha = uncentre(alpha_std[c], alpha_column[c, 1:n_alpha[c]], before_Z, Z_mean, Z_sd);
  vector[n_eta[c]] own_eta = uncentre(eta_std[c], eta_column[c, 1:n_eta[c]], before_Z, Z_mean, Z_sd);
  own_alpha[1] += 0.5 * log_unit[c];
  if (F && delta[1, n_W] < 0) { // the frailty's sign is not identified
    own_alpha[n_alpha[c]] *= -1;
    own_eta[n_eta[c]] *= -1;
  }
  for (k in 1:n_alpha[c]) {
    alpha[c, k] = own_alpha[k];
  }
  for (k in 1:n_eta[c]) {
    eta[c, k] = own_eta[k] * exp(-0.5 * log_unit[c]);
  }
}
