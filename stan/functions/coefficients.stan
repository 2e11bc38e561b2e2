// The coefficients of log y0 and of the drift from the sampled ones. Where a part has the whole of a
// marker's random effects, the sampled coefficients are those of z, since they stay small when Omega
// nears 1. Otherwise they are those of W as they stand.

/** What each effect in the time basis adds to a regression, from the coefficients of z. */
vector whole_loadings(vector sampled, array[] matrix L, array[] int P) {
  vector[sum(P)] result;
  int before = 0;
  for (q in 1:size(P)) {
    matrix[P[q], P[q]] L_inverse = lower_inverse(L[q], P[q]);
    for (p in 1:P[q]) {
      real total = 0;
      for (j in p:P[q]) {
        total += L_inverse[j, p] * sampled[q + before + j];
      }
      result[before + p] = total;
    }
    before += P[q];
  }
  return result;
}

/** The coefficients of W from the sampled ones. */
vector unwhiten(vector sampled, array[] matrix L, matrix sigma, data matrix powers_inverse,
                array[] int P, array[] int whole) {
  vector[sum(P)] loading = whole_loadings(sampled, L, P);
  vector[rows(sampled)] result = sampled;
  int before = 0;
  for (q in 1:size(P)) {
    for (p in 1:(whole[q] ? P[q] : 0)) {
      real total = 0;
      for (j in 1:p) {
        total += powers_inverse[p, j] * loading[before + j];
      }
      result[q + before + p] = sigma[q, p] * total;
    }
    before += P[q];
  }
  return result;
}

/** What each effect in the time basis adds to a regression with these coefficients of W. */
vector loadings(vector sampled, vector coefficients, array[] matrix L, matrix sigma,
                data matrix powers, array[] int P, array[] int whole) {
  vector[sum(P)] result = whole_loadings(sampled, L, P);
  int before = 0;
  for (q in 1:size(P)) {
    for (j in 1:(whole[q] ? 0 : P[q])) {
      real total = 0;
      for (p in 1:j) {
        total += powers[j, p] * coefficients[q + before + p] / sigma[q, p];
      }
      result[before + j] = total;
    }
    before += P[q];
  }
  return result;
}

/**
 * 1 / kappa and the delta of a term that the visits hardly measure both widen the event's log time, and
 * the data tell little more than the sum of their squares. So -log of its root is sampled, and for each
 * such term in turn x with delta = tanh(x) * the root that is left. This returns log kappa and the deltas.
 */
vector split_width(vector sampled, int kappa_at, int delta0_at, array[] int hidden_at) {
  vector[rows(sampled)] result = sampled;
  for (j in hidden_at) {
    result[j] = exp(-result[kappa_at]) * tanh(sampled[j]);
    result[kappa_at] += log(cosh(sampled[j]));
  }
  if (size(hidden_at) > 0) {
    result[delta0_at] += 1.4 * inv_logit(-2 * result[kappa_at]); // about what keeps the median time
  }
  return result;
}

/** The log Jacobian of split_width. */
real split_width_log_volume(vector sampled, int kappa_at, array[] int hidden_at) {
  real sharpness = sampled[kappa_at];
  real total = 0;
  for (j in hidden_at) {
    total -= sharpness;
    sharpness += log(cosh(sampled[j]));
  }
  return total;
}
