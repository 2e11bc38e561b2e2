// 3. Given the markers, a subject's random effects are normal with precision Lambda and mean
//    Lambda^-1 h. Lambda is bordered by three rows: h, and the loadings of log y0 and of the drift.
//    One sweep then gives the markers' marginal likelihood and all that the event needs.
int H = E + 1;
int START = E + 2;
int DRIFT = E + 3;
array[triangle(DRIFT)] vector[N] bordered;
{
  vector[G] squares = precision[1] .* sum_rr[1];
  real largest = 0;
  for (q in 1:Q) {
    matrix[P[q], P[q]] L = effects_factor(covariance_coordinates[q], P[q]);
    matrix[P[q], P[q]] L_inverse = lower_inverse(L, P[q]);
    if (q > 1) {
      squares = fma(precision[cell(q, q)], sum_rr[cell(q, q)], squares);
    }
    for (l in 1:(q - 1)) {
      vector[G] twice = 2 * precision[cell(q, l)];
      squares = fma(twice, sum_rr[cell(q, l)], squares);
    }
    for (p in 1:P[q]) {
      int i = before[q] + p;
      vector[G] h = precision[cell(q, 1)] .* sum_rB[1, p];
      for (l in 2:Q) {
        h = fma(precision[cell(q, l)], sum_rB[l, p], h);
      }
      bordered[cell(H, i)] = subject_sums(h, first_group);
      bordered[cell(START, i)] = rep_vector(start_loading[i], N);
      bordered[cell(DRIFT, i)] = rep_vector(drift_loading[i], N);
      for (l in 1:q) {
        for (r in 1:(l == q ? p : P[l])) {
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
          bordered[cell(i, before[l] + r)] = total;
        }
      }
    }
  }
  // The likelihood is a small difference between terms of this size. Beyond it rounding would
  // decide the result, and could trap a chain on a false peak.
  if (fmax(largest, max(squares)) > 1e13) {
    reject("A residual variance is too small to compute with.");
  }
  bordered[cell(H, H)] = subject_sums(squares, first_group);
  for (i in START:DRIFT) {
    for (j in H:i) {
      bordered[cell(i, j)] = rep_vector(0, N);
    }
  }
}
array[triangle(DRIFT) + 1] vector[N] swept = sweep(bordered, DRIFT, E, 0);
target += -0.5 * (sum(swept[cell(H, H)]) + sum(log(swept[size(swept)])));
log_y0 -= swept[cell(START, H)];
z -= swept[cell(DRIFT, H)];
