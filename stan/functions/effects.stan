/**
 * Step 4. Given the markers, a subject's E random effects are normal with precision Lambda and mean
 * Lambda^-1 h. This is Lambda bordered by three rows: h with the weighted sum of squares, the
 * loadings of log y0, and those of the drift. Sweeping its first E rows integrates the effects out.
 */
array[] vector normal_equations(array[] vector precision, array[] vector sums, array[] matrix L,
                                vector start_loading, vector drift_loading, array[] int P,
                                data array[,] vector gram, array[] int first_group) {
  int Q = size(P);
  int N = size(first_group) - 1;
  int G = rows(precision[1]);
  int E = sum(P);
  array[triangle(E + 3)] vector[N] cells;
  vector[G] squares = precision[1] .* sums[1];
  for (q in 2:Q) {
    squares = fma(precision[cell(q, q)], sums[cell(q, q)], squares);
    for (l in 1:(q - 1)) {
      vector[G] twice = 2 * precision[cell(q, l)];
      squares = fma(twice, sums[cell(q, l)], squares);
    }
  }
  real largest = max(squares);

  int i = 0;
  for (q in 1:Q) {
    matrix[P[q], P[q]] L_inverse = lower_inverse(L[q], P[q]);
    for (p in 1:P[q]) {
      i += 1;
      int j = 0;
      for (l in 1:q) {
        for (r in 1:(l == q ? p : P[l])) {
          j += 1;
          vector[G] information = precision[cell(q, l)] .* gram[p, r];
          vector[N] total = subject_sums(information, first_group);
          if (l == q) {
            real prior = 0;
            for (k in p:P[q]) {
              prior += L_inverse[k, p] * L_inverse[k, r];
            }
            largest = fmax(largest, max(total));
            total += prior;
          }
          cells[cell(i, j)] = total;
        }
      }
      vector[G] h = precision[cell(q, 1)] .* sums[cross_cell(1, p, Q)];
      for (l in 2:Q) {
        h = fma(precision[cell(q, l)], sums[cross_cell(l, p, Q)], h);
      }
      cells[cell(E + 1, i)] = subject_sums(h, first_group);
      cells[cell(E + 2, i)] = rep_vector(start_loading[i], N);
      cells[cell(E + 3, i)] = rep_vector(drift_loading[i], N);
    }
  }
  cells[cell(E + 1, E + 1)] = subject_sums(squares, first_group);
  for (k in (E + 2):(E + 3)) {
    for (l in (E + 1):k) {
      cells[cell(k, l)] = rep_vector(0, N);
    }
  }

  // The likelihood is a small difference between terms of this size. Beyond it rounding would decide
  // the result, and could trap a chain on a false peak.
  if (largest > 1e13) {
    reject("A residual variance is too small to compute with.");
  }
  return cells;
}

/** The markers' marginal log likelihood, but for the determinants that step 2 added. */
real markers_log_likelihood(array[] vector swept, array[] matrix L, array[] int P) {
  int E = sum(P);
  real total = -0.5 * (sum(swept[cell(E + 1, E + 1)]) + sum(log(swept[size(swept)])));
  for (q in 1:size(P)) {
    for (p in 1:P[q]) {
      total -= rows(swept[1]) * log(L[q, p, p]);
    }
  }
  return total;
}
