// Step 3. With r the values less the population's mean and B the basis, each group's sums are
// the cells of r r', and then r_q B_p for each marker q and each p up to P_max.

int cross_cell(int q, int p, int Q) {
  return triangle(Q) + (p - 1) * Q + q;
}

/** The sums over the visits that have no censored value, from those of the values x. */
array[] vector residual_sums(matrix curves, int P_max, data array[] vector sum_xx,
                             data array[] matrix sum_xB, data array[] matrix sum_BB,
                             data matrix sum_BB_cells) {
  int Q = cols(curves);
  int K = rows(curves);
  int G = rows(sum_BB_cells);
  array[triangle(Q) + Q * P_max] vector[G] sums;
  for (q in 1:Q) {
    vector[K] m_q = curves[:, q];
    for (p in 1:P_max) {
      sums[cross_cell(q, p, Q)] = sum_xB[q, :, p] - sum_BB[p] * m_q;
    }
    for (l in 1:q) {
      vector[K] m_l = curves[:, l];
      vector[K * K] products;
      for (j in 1:K) {
        for (k in 1:K) {
          products[(j - 1) * K + k] = m_q[j] * m_l[k];
        }
      }
      sums[cell(q, l)] = sum_xx[cell(q, l)] - sum_xB[l] * m_q - sum_xB[q] * m_l
                         + sum_BB_cells * products;
    }
  }
  return sums;
}

/** Each marker's r over the rows. A censored value is its limit + reach * distance. */
array[] vector row_residuals(matrix curves, vector distance, data vector reach, data matrix row_basis,
                             data array[] vector row_value, array[,] int row_censored) {
  vector[rows(reach) + 1] excess = append_row(distance .* reach, 0);
  array[cols(curves)] vector[rows(row_basis)] r;
  for (q in 1:cols(curves)) {
    vector[rows(curves)] m_q = curves[:, q];
    r[q] = row_value[q] - row_basis * m_q + pick(excess, row_censored[q]);
  }
  return r;
}

/** The sums with the rows added. */
array[] vector add_rows(array[] vector known_sums, array[] vector r, int P_max, data matrix row_basis,
                        array[] int first_row) {
  int Q = size(r);
  int R = rows(row_basis);
  array[size(known_sums)] vector[rows(known_sums[1])] sums = known_sums;
  for (q in 1:Q) {
    for (p in 1:P_max) {
      vector[R] product = r[q];
      if (p > 1) {
        product = product .* row_basis[:, p]; // the first polynomial is 1
      }
      sums[cross_cell(q, p, Q)] += run_sums(product, first_row);
    }
    for (l in 1:q) {
      vector[R] product = r[q] .* r[l];
      sums[cell(q, l)] += run_sums(product, first_row);
    }
  }
  return sums;
}
