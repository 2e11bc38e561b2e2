// The sites' SDs and shifts in the units of the data. The unit-free ones are by marker, then by
// cause for log y0, and then for the drift, whose shifts are multiples of its scale.
vector[S * Q] site_sd_mean;
vector[S * D] site_sd_y0;
vector[S * D] site_sd_drift;
matrix[S * Q, n_sites] site_mean;
matrix[S * D, n_sites] site_y0;
matrix[S * D, n_sites] site_drift;
for (q in 1:(S * Q)) {
  site_sd_mean[q] = X_sd[q] * site_sd[q];
  for (j in 1:n_sites) {
    site_mean[q, j] = X_sd[q] * shift[q, j];
  }
}
for (c in 1:(S * D)) {
  site_sd_y0[c] = site_sd[Q + c];
  site_sd_drift[c] = drift_scale(alpha_std[c, 1]) * exp(-0.5 * log_unit[c]) * site_sd[Q + D + c];
  for (j in 1:n_sites) {
    site_y0[c, j] = shift[Q + c, j];
    site_drift[c, j] = site_sd_drift[c] * shift[Q + D + c, j] / site_sd[Q + D + c];
  }
}
