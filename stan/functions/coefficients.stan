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
