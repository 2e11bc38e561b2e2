array[triangle(Q)] vector[G] precision
  = precision_lp(scores, centre, spread, a, b, subject, measured, group_size);
vector[n_censored + 1] excess = excess_lp(past_limit, reach);
array[Q] vector[R] r;
if (R > 0) {
  r = row_residuals(curves, excess, by_visit ? 1.0 : 0.5, row_terms, row_censored);
}
array[triangle(E + 1)] vector[N] from_markers;
if (by_visit) {
  array[n_terms + 1] vector[R] columns
    = weighted_columns(r, population, P, tau_at, tau_marker, tau_basis, share_at, range_at,
                       row_terms, row_gap, row_measured, turn_row, turn_subject, first_turn, N);
  target += sum(columns[n_terms + 1]);
  from_markers = visit_equations(precision, columns, P, first_row, first_group);
} else {
  array[triangle(Q) + Q * P_max] vector[G] sums = residual_sums(curves, P_max, products);
  if (R > 0) {
    sums = add_excess(sums, excess, r, P_max, row_terms, row_censored, first_row);
  }
  from_markers = group_equations(precision, sums, P, products, first_group);
}
