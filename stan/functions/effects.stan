// Step 4. Given the markers, a subject's E random effects are normal with precision Lambda and mean
// Lambda^-1 h. The equations are Lambda bordered by three rows: h with the weighted sum of squares, the
// loadings of log y0, and those of the drift. Sweeping their first E rows integrates the effects out.

/** What the markers add to Lambda, h and the sum of squares, from step 3's sums. */
array[] vector group_equations(array[] vector precision, array[] vector sums, array[] int P,
                               data matrix products, array[] int first_group) {
  int Q = size(P);
  int N = size(first_group) - 1;
  int G = rows(precision[1]);
  int E = sum(P);
  array[triangle(E + 1)] vector[N] cells;
  vector[G] squares = precision[1] .* sums[1];
  for (q in 2:Q) {
    squares = fma(precision[cell(q, q)], sums[cell(q, q)], squares);
    for (l in 1:(q - 1)) {
      vector[G] twice = 2 * precision[cell(q, l)];
      squares = fma(twice, sums[cell(q, l)], squares);
    }
  }

  int i = 0;
  for (q in 1:Q) {
    for (p in 1:P[q]) {
      i += 1;
      int j = 0;
      for (l in 1:q) {
        for (r in 1:(l == q ? p : P[l])) {
          j += 1;
          vector[G] information = precision[cell(q, l)] .* col(products, cell(p, r));
          cells[cell(i, j)] = subject_sums(information, first_group);
        }
      }
      vector[G] h = precision[cell(q, 1)] .* sums[cross_cell(1, p, Q)];
      for (l in 2:Q) {
        h = fma(precision[cell(q, l)], sums[cross_cell(l, p, Q)], h);
      }
      cells[cell(E + 1, i)] = subject_sums(h, first_group);
    }
  }
  cells[cell(E + 1, E + 1)] = subject_sums(squares, first_group);
  return cells;
}

/**
 * The whole equations, from what the markers add. Under the joint covariance the effects' prior is that
 * given the variabilities, which adds to h; and the sum of squares gains what the variabilities' own
 * quadratic form has beyond independence.
 */
array[] vector normal_equations(array[] vector from_markers, matrix whitener, array[] vector scores,
                                vector start_loading, vector drift_loading, array[] int P, int joint) {
  int Q = size(P);
  int N = rows(from_markers[1]);
  int E = sum(P);
  array[triangle(E + 3)] vector[N] cells;
  for (c in 1:size(from_markers)) {
    cells[c] = from_markers[c];
  }
  real largest = max(cells[cell(E + 1, E + 1)]);
  int i = 0;
  for (q in 1:Q) {
    for (p in 1:P[q]) {
      i += 1;
      largest = fmax(largest, max(cells[cell(i, i)]));
      for (j in (joint ? 1 : i - p + 1):i) {
        cells[cell(i, j)] += precision_cell(whitener, Q + i, Q + j);
      }
      for (l in 1:(joint * Q)) {
        real weight = -precision_cell(whitener, Q + i, l);
        cells[cell(E + 1, i)] = fma(scores[l], weight, cells[cell(E + 1, i)]);
      }
      cells[cell(E + 2, i)] = rep_vector(start_loading[i], N);
      cells[cell(E + 3, i)] = rep_vector(drift_loading[i], N);
    }
    for (l in 1:(joint * q)) {
      vector[N] product = scores[q] .* scores[l];
      real weight = l < q ? 2 * precision_cell(whitener, q, l) : precision_cell(whitener, q, q) - 1;
      cells[cell(E + 1, E + 1)] = fma(product, weight, cells[cell(E + 1, E + 1)]);
    }
  }
  real zero = 0;
  for (k in (E + 2):(E + 3)) {
    for (l in (E + 1):k) {
      cells[cell(k, l)] = rep_vector(zero, N);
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
real markers_log_likelihood(array[] vector swept, matrix whitener, int E) {
  real total = -0.5 * (sum(swept[cell(E + 1, E + 1)]) + sum(log(swept[size(swept)])));
  for (i in 1:rows(whitener)) {
    total += rows(swept[1]) * log(whitener[i, i]);
  }
  return total;
}
