// 2. Each group's sums of r B and of r r', where r is the values less the population's mean.
array[Q, P_max] vector[G] sum_rB;
array[triangle(Q)] vector[G] sum_rr;
for (q in 1:Q) {
  vector[K_max] m_q = mean_curve[:, q];
  for (p in 1:P_max) {
    sum_rB[q, p] = sum_xB[q, :, p] - sum_BB[p] * m_q;
  }
  for (l in 1:q) {
    vector[K_max] m_l = mean_curve[:, l];
    vector[K_max * K_max] products;
    for (j in 1:K_max) {
      for (k in 1:K_max) {
        products[(j - 1) * K_max + k] = m_q[j] * m_l[k];
      }
    }
    sum_rr[cell(q, l)] = sum_xx[cell(q, l)] - sum_xB[l] * m_q - sum_xB[q] * m_l
                         + sum_BB_cells * products;
  }
}
if (R > 0) {
  // A censored value is its limit + reach * log(1 + exp(past_limit)).
  vector[n_censored] distance = log1p_exp(past_limit);
  vector[n_censored + 1] excess = append_row(distance .* reach, 0);
  array[Q] vector[R] r;
  target += sum(past_limit) - sum(distance);
  for (q in 1:Q) {
    vector[K_max] m_q = mean_curve[:, q];
    vector[R] own = excess[row_censored[q]];
    r[q] = row_value[q] - row_basis * m_q + own;
    for (p in 1:P_max) {
      vector[R] row_r = r[q];
      sum_rB[q, p] += run_sums(row_r, row_polynomial[p], first_row);
    }
    for (l in 1:q) {
      vector[R] row_rr = r[q] .* r[l];
      sum_rr[cell(q, l)] += run_sums(row_rr, row_polynomial[1], first_row);
    }
  }
}
