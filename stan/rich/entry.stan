// A late entrant is in the cohort only for having been event-free at entry.
if (max(t_entry) > 0) {
  array[n_correlations] matrix[cosine_order, 2] rules;
  for (j in 1:n_correlations) {
    rules[j] = cosine_rule(a[correlation_pair[j]], b[correlation_pair[j]], cosine_order);
  }
  for (i in 1:N) {
    if (t_entry[i] > 0) {
      vector[D] t;
      for (c in 1:D) {
        t[c] = running_time(pace_std[c], t_entry[i], first_stretch[i], first_stretch[i + 1], t_from, x_std)[1];
      }
      matrix[n_W, 2 * D] own
        = own_processes(alpha_std, eta_std, shift, site[i], Z_std[i], before_Z, modified_column);
      target += -log_entry_chance(own, root, F, rules, t, node, node_weight, points);
    }
  }
}
