int n_two = joint ? 0 : size(which(P, 2, 2)); // markers with an Omega of two rows to themselves
int n_three = joint ? 0 : size(which(P, 3, 3));
array[n_terms] int first_related = rep_array(1, n_terms); // the first term that each correlates with
for (q in 1:(joint ? 0 : Q)) {
  for (p in 1:P[q]) {
    first_related[effect_column[q] + p - 2] = effect_column[q] - 1;
  }
  first_related[variability_column[q] - 1] = variability_column[q] - 1;
}
array[N] vector[C] covariates;
for (i in 1:N) {
  for (c in 1:C) {
    covariates[i, c] = Z[c, i];
  }
}
array[Q] matrix[V, n_beta_max] B;
for (q in 1:Q) {
  for (k in 1:n_beta_max) {
    for (v in 1:V) {
      B[q, v, k] = U_at[q, k] > 0 ? U[U_at[q, k], v] : (k <= K[q] ? time[v] ^ (k - 1) : 0.0);
    }
  }
}
array[Q, V] int censored_at = rep_array(0, Q, V);
vector[n_censored] reach; // the marker's SD, negative below a limit
{
  int c = 0;
  for (v in 1:V) {
    for (q in 1:Q) {
      if (status[q, v] > 1) {
        c += 1;
        censored_at[q, v] = c;
        reach[c] = status[q, v] == 2 ? -X_sd[q] : X_sd[q];
      }
    }
  }
}
