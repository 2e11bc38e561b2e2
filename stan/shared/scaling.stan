// The centres and scales that make the data unit-free. A name that ends in _std is on
// that scale, where event times have mean 1 and visit times have root mean square 1.
real event_unit = mean(midpoint);
real time_unit = dot_self(time) > 0 ? sqrt(dot_self(time) / V) : 1.0;
vector[Q] X_mean;
vector[Q] X_sd;
for (q in 1:Q) {
  vector[size(which(status[q], 1, 3))] values = X[q, which(status[q], 1, 3)];
  X_mean[q] = mean(values);
  X_sd[q] = sd(values);
}
vector[Q] gamma_shift = 2 * log(X_sd);
vector[Q] no_shift = zeros_vector(Q);
vector[J] U_mean;
vector[J] U_sd;
for (j in 1:J) {
  vector[V] values = U[j];
  U_mean[j] = mean(values);
  U_sd[j] = sd(values);
}
vector[V] gap = zeros_vector(V); // since the subject's visit before
for (i in 1:N) {
  for (v in (first_visit[i] + 1):(first_visit[i + 1] - 1)) {
    gap[v] = time[v] - time[v - 1];
    if (serial && gap[v] < 0) {
      reject("Serial correlation needs each subject's visits in time order.");
    }
  }
}
real median_gap = serial ? positive_median(gap, time_unit) : time_unit;
// The unit of the column that each beta multiplies.
matrix[Q, n_beta_max] column_unit;
for (q in 1:Q) {
  for (k in 1:n_beta_max) {
    column_unit[q, k] = U_at[q, k] > 0 ? U_sd[U_at[q, k]] : time_unit ^ (k - 1);
  }
}
vector[C] Z_mean;
vector[C] Z_sd;
for (c in 1:C) {
  vector[N] values = Z[c];
  Z_mean[c] = mean(values);
  Z_sd[c] = sd(values);
}
// The columns of W that are known: the 1 and the covariates.
matrix[N, 1 + C] known = rep_matrix(1, N, 1 + C);
array[1 + C] int known_column = rep_array(1, 1 + C);
for (c in 1:C) {
  known[:, 1 + c] = (Z[c] - Z_mean[c]) / Z_sd[c];
  known_column[1 + c] = before_Z + c;
}
