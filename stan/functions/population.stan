// The population's parameters from its sampled coordinates. Matrices are padded with zeros to the
// largest marker's size.
//
// A marker's random effects in the time basis are L z, with z standard normal; in powers of time
// they are powers' L z. L is sampled as P log SDs and then, row by row, the atanh of each canonical
// partial correlation (Lewandowski, Kurowicka and Joe 2009).

/** Each marker's L. */
array[] matrix effects_factors(vector population, array[] int before_sigma, array[] int before_Omega,
                               array[] int P, int P_max) {
  array[size(P)] matrix[P_max, P_max] L;
  for (q in 1:size(P)) {
    L[q] = rep_matrix(0, P_max, P_max);
    for (k in 1:P[q]) {
      real length = exp(population[before_sigma[q] + k]);
      for (l in 1:(k - 1)) {
        real angle = population[before_Omega[q] + cell(k - 1, l)];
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

/** Each marker's coefficients of the basis, as a column. */
matrix mean_curves(vector population, array[] int before, array[] int n_beta, array[,] int U_at,
                   int K_max, int J) {
  matrix[K_max + J, size(n_beta)] curves = rep_matrix(0, K_max + J, size(n_beta));
  for (q in 1:size(n_beta)) {
    for (j in 1:n_beta[q]) {
      curves[U_at[q, j] > 0 ? K_max + U_at[q, j] : j, q] = population[before[q] + j];
    }
  }
  return curves;
}

/** The same curves as rows: powers of time, and then the marker's own columns of U. */
matrix in_powers(matrix curves, data matrix powers, array[,] int U_at, int width) {
  matrix[cols(curves), width] beta = rep_matrix(0, cols(curves), width);
  for (q in 1:cols(curves)) {
    for (j in 1:rows(powers)) {
      for (k in 1:j) {
        beta[q, k] += powers[j, k] * curves[j, q];
      }
    }
    for (k in 2:width) {
      if (U_at[q, k] > 0) {
        beta[q, k] = curves[rows(powers) + U_at[q, k], q];
      }
    }
  }
  return beta;
}

/** The LKJ prior of each Omega, and the Jacobians of all that depends on L; up to a constant. */
real effects_log_prior(vector population, array[] int before_sigma, array[] int before_Omega,
                       array[] matrix L, matrix sigma, array[] int P, array[] int whole_start,
                       array[] int whole_drift, data real omega_shape) {
  real total = 0;
  for (q in 1:size(P)) {
    real log_volume = 0; // half of log det Omega
    for (k in 1:P[q]) {
      log_volume += log(L[q, k, k] / sigma[q, k]);
      // From the coordinates to sigma and Omega.
      total += (P[q] + 1) * population[before_sigma[q] + k] - P[q] * log(sigma[q, k]);
      for (l in 1:(k - 1)) {
        total -= (P[q] + 1 - l) * log(cosh(population[before_Omega[q] + cell(k - 1, l)]));
      }
    }
    total += 2 * (omega_shape - 1) * log_volume;
    // From the sampled coefficients to alpha, and to delta.
    total -= (whole_start[q] + whole_drift[q]) * log_volume;
  }
  return total;
}
