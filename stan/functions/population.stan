// The population's parameters from its sampled coordinates. Matrices are padded with zeros to the
// largest marker's size.
//
// A marker's random effects in the time basis are L z, with z standard normal; in powers of time
// they are powers' L z. L is sampled as P log SDs and then, row by row, the atanh of each canonical
// partial correlation (Lewandowski, Kurowicka and Joe 2009).

/** Each marker's L. Its coordinates come after population[before[q]]. */
array[] matrix effects_factors(vector population, array[] int before, array[] int P, int P_max) {
  array[size(P)] matrix[P_max, P_max] L;
  for (q in 1:size(P)) {
    L[q] = rep_matrix(0, P_max, P_max);
    for (k in 1:P[q]) {
      real length = exp(population[before[q] + k]);
      for (l in 1:(k - 1)) {
        real angle = population[before[q] + P[q] + cell(k - 1, l)];
        L[q, k, l] = length * tanh(angle);
        length /= cosh(angle);
      }
      L[q, k, k] = length;
    }
  }
  return L;
}

/** The inverse of the leading n rows and columns of a lower triangular matrix. */
matrix lower_inverse(matrix L, int n) {
  matrix[n, n] result = rep_matrix(0, n, n);
  for (k in 1:n) {
    result[k, k] = 1 / L[k, k];
    for (l in 1:(k - 1)) {
      for (i in l:(k - 1)) {
        result[k, l] -= L[k, i] * result[i, l] / L[k, k];
      }
    }
  }
  return result;
}

/** The covariance of the effects of t^(p - 1) and t^(r - 1): a cell of powers' L L' powers. */
real effects_covariance(matrix L, data matrix powers, int p, int r) {
  real total = 0;
  for (j in 1:rows(L)) {
    real left = 0;
    real right = 0;
    for (i in j:rows(L)) {
      left += powers[i, p] * L[i, j];
      right += powers[i, r] * L[i, j];
    }
    total += left * right;
  }
  return total;
}

/** The SD of each marker's effect of each power of time. */
matrix effects_sds(array[] matrix L, data matrix powers, array[] int P, int P_max) {
  matrix[size(P), P_max] sigma = rep_matrix(0, size(P), P_max);
  for (q in 1:size(P)) {
    for (p in 1:P[q]) {
      sigma[q, p] = sqrt(effects_covariance(L[q], powers, p, p));
    }
  }
  return sigma;
}

/** Each marker's coefficients of the time basis, as a column. */
matrix mean_curves(vector population, array[] int before, array[] int K, int K_max) {
  matrix[K_max, size(K)] curves = rep_matrix(0, K_max, size(K));
  for (q in 1:size(K)) {
    for (j in 1:K[q]) {
      curves[j, q] = population[before[q] + j];
    }
  }
  return curves;
}

/** The same curves in powers of time, as rows. */
matrix in_powers(matrix curves, data matrix powers) {
  matrix[cols(curves), rows(curves)] beta = rep_matrix(0, cols(curves), rows(curves));
  for (q in 1:cols(curves)) {
    for (j in 1:rows(curves)) {
      for (k in 1:j) {
        beta[q, k] += powers[j, k] * curves[j, q];
      }
    }
  }
  return beta;
}

/**
 * What each effect in the time basis adds to a regression on W. The sampled coefficients are those
 * of z in place of the effects, since they stay small when Omega nears 1.
 */
vector loadings(vector sampled, array[] matrix L, array[] int P) {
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
                array[] int P) {
  vector[sum(P)] loading = loadings(sampled, L, P);
  vector[rows(sampled)] result = sampled;
  int before = 0;
  for (q in 1:size(P)) {
    for (p in 1:P[q]) {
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

/** The LKJ prior of each Omega, and the Jacobians of all that depends on L; up to a constant. */
real effects_log_prior(vector population, array[] int before, array[] matrix L, matrix sigma,
                       array[] int P, data real omega_shape) {
  real total = 0;
  for (q in 1:size(P)) {
    real log_volume = 0; // half of log det Omega
    for (k in 1:P[q]) {
      log_volume += log(L[q, k, k] / sigma[q, k]);
      // From the coordinates to sigma and Omega.
      total += (P[q] + 1) * population[before[q] + k] - P[q] * log(sigma[q, k]);
      for (l in 1:(k - 1)) {
        total -= (P[q] + 1 - l) * log(cosh(population[before[q] + P[q] + cell(k - 1, l)]));
      }
    }
    total += 2 * (omega_shape - 1) * log_volume;
    total -= 2 * log_volume; // from the sampled coefficients to alpha, and to delta
  }
  return total;
}
