// Step 3. With r the values less the population's mean and B the basis, each group's sums are
// the cells of r r', and then r_q B_p for each marker q and each p up to P_max.

int cross_cell(int q, int p, int Q) {
  return triangle(Q) + (p - 1) * Q + q;
}

/** The weights that give marker q's r from a visit's terms, which are its B and then its values. */
vector residual_weights(matrix curves, int q) {
  vector[rows(curves) + cols(curves)] weights = rep_vector(0, rows(curves) + cols(curves));
  for (j in 1:rows(curves)) {
    weights[j] = -curves[j, q];
  }
  weights[rows(curves) + q] = 1;
  return weights;
}

/** The sums with each censored value at its limit. Each is linear in the sums of the terms' products. */
array[] vector residual_sums(matrix curves, int P_max, data matrix products) {
  int Q = cols(curves);
  int K = rows(curves);
  array[triangle(Q) + Q * P_max] vector[rows(products)] sums;
  vector[cols(products)] none = rep_vector(0, cols(products));
  for (q in 1:Q) {
    for (p in 1:P_max) {
      vector[cols(products)] weights = none;
      weights[cell(K + q, p)] = 1;
      for (j in 1:K) {
        weights[cell(j, p)] = -curves[j, q];
      }
      sums[cross_cell(q, p, Q)] = products * weights;
    }
    for (l in 1:q) {
      vector[cols(products)] weights = none;
      weights[cell(K + q, K + l)] = 1;
      for (j in 1:K) {
        weights[cell(K + q, j)] -= curves[j, l];
        weights[cell(K + l, j)] -= curves[j, q];
        for (k in 1:K) {
          weights[cell(j, k)] += curves[j, q] * curves[k, l];
        }
      }
      sums[cell(q, l)] = products * weights;
    }
  }
  return sums;
}

/** How far each censored value lies past its limit, and then a 0 for all other values. Adds the Jacobian. */
vector excess_lp(vector past_limit, data vector reach) {
  vector[rows(reach)] distance = log1p_exp(past_limit);
  target += sum(past_limit) - sum(distance);
  return append_row(distance .* reach, 0);
}

/** Each marker's r over the rows, with a censored value at its limit + share * its excess. */
array[] vector row_residuals(matrix curves, vector excess, data real share, data matrix row_terms,
                             array[,] int row_censored) {
  array[cols(curves)] vector[rows(row_terms)] r;
  for (q in 1:cols(curves)) {
    vector[cols(row_terms)] weights = residual_weights(curves, q);
    r[q] = row_terms * weights;
    if (min(row_censored[q]) < rows(excess)) {
      r[q] = fma(pick(excess, row_censored[q]), share, r[q]);
    }
  }
  return r;
}

/**
 * The sums with each censored value moved from its limit by its excess e. That adds
 * e_q h_l + e_l h_q to r_q r_l, where h is r halfway there.
 */
array[] vector add_excess(array[] vector at_limits, vector excess, array[] vector halfway, int P_max,
                          data matrix row_terms, array[,] int row_censored, array[] int first_row) {
  int Q = size(halfway);
  int R = rows(row_terms);
  array[size(at_limits)] vector[rows(at_limits[1])] sums = at_limits;
  for (q in 1:Q) {
    if (min(row_censored[q]) < rows(excess)) {
      vector[R] e = pick(excess, row_censored[q]);
      for (p in 1:P_max) {
        sums[cross_cell(q, p, Q)] += weighted_run_sums(e, col(row_terms, p), first_row);
      }
      for (l in 1:Q) {
        vector[R] product = e .* halfway[l];
        sums[cell(q, l)] += weighted_run_sums(product, rep_vector(1 + (l == q), R), first_row);
      }
    }
  }
  return sums;
}
