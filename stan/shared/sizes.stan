int V = sum(n_visits);
int M = (Q * (Q - 1)) %/% 2; // pairs of markers: (2,1), (3,1), (3,2), ...
int n_terms = sum(P) + Q; // the markers' terms of W
int before_correlations = 1 + n_terms; // columns of W
int before_Z = before_correlations + n_correlations;
int n_W = before_Z + C + F;
int K_max = max(append_array({0}, K));
int P_max = max(append_array({0}, P));
int n_Omega = 0; // the last marker that has correlated random effects
int n_tau = 0; // the last marker that has variance covariates
int n_serial = serial * Q;
int n_joint = joint * n_terms;
int n_censored = 0;
array[Q] int effect_column; // the column of W of each marker's first random effect
array[Q] int variability_column;
array[Q] int n_beta;
for (q in 1:Q) {
  n_beta[q] = K[q] + K_further[q];
  effect_column[q] = q == 1 ? 2 : variability_column[q - 1] + 1;
  variability_column[q] = effect_column[q] + P[q];
  n_censored += size(which(status[q], 2, 3));
  if (P[q] > 1) {
    n_Omega = q;
  }
  if (K_variance[q] > 0) {
    n_tau = q;
  }
}
int n_tau_max = max(append_array({0}, K_variance));
array[sum(K_variance)] int tau_marker;
for (q in 1:Q) {
  for (k in 1:K_variance[q]) {
    tau_marker[sum(head(K_variance, q - 1)) + k] = q;
  }
}
array[N + 1] int first_visit = rep_array(1, N + 1);
for (i in 1:N) {
  first_visit[i + 1] = first_visit[i] + n_visits[i];
}
int n_beta_max = max(append_array({0}, n_beta));
array[Q, n_beta_max] int U_at = rep_array(0, Q, n_beta_max); // each beta's column of U, if it has one
for (q in 1:Q) {
  for (j in 1:K_further[q]) {
    U_at[q, K[q] + j] = further_column[sum(head(K_further, q - 1)) + j];
  }
}

// 3 for an event in an interval, 2 at a known time, 1 if censored, 0 if censored at the origin
array[N] int at_risk;
vector[N] midpoint; // of an interval; otherwise the event or censoring time
for (i in 1:N) {
  at_risk[i] = event[i] + (event_time[i] > 0) + event[i] * in_interval[i];
  midpoint[i] = at_risk[i] == 3 ? 0.5 * (event_lower[i] + event_time[i]) : event_time[i];
}
array[size(which(at_risk, 3, 3))] int with_interval = which(at_risk, 3, 3);
array[size(which(at_risk, 2, 2))] int with_event = which(at_risk, 2, 2);
array[size(which(at_risk, 1, 1))] int without_event = which(at_risk, 1, 1);
