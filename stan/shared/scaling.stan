// The centres and scales that make the data unit-free. A name that ends in _std is on
// that scale, where event times have mean 1 and visit times have root mean square 1.
real event_unit = mean(event_time);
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
vector[C] Z_mean;
vector[C] Z_sd;
for (c in 1:C) {
  vector[N] values = Z[c];
  Z_mean[c] = mean(values);
  Z_sd[c] = sd(values);
}
