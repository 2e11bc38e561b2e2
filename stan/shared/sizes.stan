int V = sum(n_visits);
int M = (Q * (Q - 1)) %/% 2; // pairs of markers: (2,1), (3,1), (3,2), ...
int n_W = 1 + sum(P) + Q + C;
int K_max = max(append_array({0}, K));
int P_max = max(append_array({0}, P));
int n_Omega = 0; // the last marker that has correlated random effects
int n_censored = 0;
array[Q] int effect_column; // the column of W of each marker's first random effect
array[Q] int variability_column;
for (q in 1:Q) {
  effect_column[q] = q == 1 ? 2 : variability_column[q - 1] + 1;
  variability_column[q] = effect_column[q] + P[q];
  n_censored += size(which(status[q], 2, 3));
  if (P[q] > 1) {
    n_Omega = q;
  }
}

array[N] int at_risk; // 2 for an event, 1 if censored, 0 if censored at the origin
for (i in 1:N) {
  at_risk[i] = event[i] + (event_time[i] > 0);
}
array[size(which(at_risk, 2, 2))] int with_event = which(at_risk, 2, 2);
array[size(which(at_risk, 1, 1))] int without_event = which(at_risk, 1, 1);
