/**
 * Step 1. Each subject's log variances and then its logits, as scores: (value - centre) / spread.
 * Each is placed by the normal posterior that its hint and the population would give, so that the
 * sampled number is near standard normal. Adds the Jacobian.
 */
array[] vector scores_lp(vector latent, vector centre, vector spread, data array[] vector estimate,
                         data array[] vector precision) {
  int N = rows(estimate[1]);
  array[size(estimate)] vector[N] scores;
  for (j in 1:size(estimate)) {
    vector[N] own = segment(latent, (j - 1) * N + 1, N);
    vector[N] shrink = inv_sqrt(fma(precision[j], square(spread[j]), 1));
    vector[N] pull = fma(precision[j], -spread[j] * centre[j],
                         spread[j] * (precision[j] .* estimate[j]));
    scores[j] = shrink .* fma(shrink, pull, own);
    target += sum(log(shrink));
  }
  return scores;
}

/**
 * Each subject's correlation matrix D, below its diagonal and by pair. Row k of its Cholesky factor
 * is (c_k1, c_k2 sqrt(1 - c_k1^2), ...), and each logit is that of (c + 1) / 2.
 */
array[] vector correlations(array[] vector logits, int Q, int N) {
  array[size(logits)] vector[N] D;
  array[triangle(Q)] vector[N] L;
  real one = 1;
  for (k in 2:Q) {
    vector[N] rest = rep_vector(one, N);
    for (l in 1:(k - 1)) {
      int m = cell(k - 1, l);
      vector[N] angle = 0.5 * logits[m];
      L[cell(k, l)] = tanh(angle);
      if (l == 1) {
        D[m] = L[cell(k, 1)];
      } else {
        L[cell(k, l)] .*= rest;
        D[m] = L[cell(k, 1)] .* L[cell(l, 1)];
        for (j in 2:l) {
          D[m] = fma(L[cell(k, j)], L[cell(l, j)], D[m]);
        }
      }
      if (l < Q - 1) { // no cell of D needs the last of L's diagonal
        rest ./= cosh(angle);
      }
    }
    L[cell(k, k)] = rest;
  }
  return D;
}

/**
 * Step 2. Each group's residual precision: the inverse of the measured markers' own block of the
 * subject's covariance. A marker that was not measured is made uncorrelated first, and ends as zeros.
 * Adds the scores' priors, and the determinant of each visit's normal density.
 */
array[] vector precision_lp(array[] vector scores, vector centre, vector spread, vector a, vector b,
                            array[] int subject, data array[] vector measured,
                            data vector group_size) {
  int N = rows(scores[1]);
  int G = size(subject);
  int Q = size(measured);
  array[rows(a)] vector[N] logits;
  for (m in 1:rows(a)) {
    // inv_logit(logits) ~ beta(a, b)
    logits[m] = fma(scores[Q + m], spread[Q + m], centre[Q + m]);
    target += a[m] * sum(logits[m]) - (a[m] + b[m]) * sum(log1p_exp(logits[m]))
              + N * (log(spread[Q + m]) + lgamma(a[m] + b[m]) - lgamma(a[m]) - lgamma(b[m]));
  }
  array[rows(a)] vector[N] D = correlations(logits, Q, N);
  array[triangle(Q)] vector[G] cells;
  real one = 1;
  for (q in 1:Q) {
    for (l in 1:(q - 1)) {
      cells[cell(q, l)] = pick(D[cell(q - 1, l)], subject) .* (measured[q] .* measured[l]);
    }
    cells[cell(q, q)] = rep_vector(one, G);
  }
  array[triangle(Q) + 1] vector[G] swept = sweep(cells, Q, Q, 1);
  target += -0.5 * dot_product(log(swept[size(swept)]), group_size);

  array[Q] vector[G] inverse_sd;
  for (q in 1:Q) {
    // log s^2 ~ normal(gamma, Psi)
    vector[G] minus_log_sd = fma(pick(scores[q], subject), -0.5 * spread[q], -0.5 * centre[q]);
    target += -0.5 * dot_self(scores[q]) + dot_product(minus_log_sd, group_size .* measured[q]);
    inverse_sd[q] = exp(minus_log_sd);
    vector[G] negated = inverse_sd[q] .* (-measured[q]);
    for (l in 1:q) {
      cells[cell(q, l)] = swept[cell(q, l)] .* negated .* inverse_sd[l];
    }
  }
  return cells;
}
