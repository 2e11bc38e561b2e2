// The covariance of a marker's P random effects in the time basis is sampled as P log SDs and
// then, row by row, the atanh of each canonical partial correlation (Lewandowski, Kurowicka and
// Joe 2009).

/** The Cholesky factor of that covariance. */
matrix effects_factor(vector coordinates, int P) {
  matrix[P, P] L = rep_matrix(0, P, P);
  for (k in 1:P) {
    L[k, k] = exp(coordinates[k]);
    for (l in 1:(k - 1)) {
      real angle = coordinates[P + cell(k - 1, l)];
      L[k, l] = L[k, k] * tanh(angle);
      L[k, k] /= cosh(angle);
    }
  }
  return L;
}

/** The log Jacobian from the coordinates to that covariance, up to a constant. */
real effects_log_stretch(vector coordinates, int P) {
  real total = 0;
  for (k in 1:P) {
    total += (P + 1) * coordinates[k];
    for (l in 1:(k - 1)) {
      total -= (P + 1 - l) * log(cosh(coordinates[P + cell(k - 1, l)]));
    }
  }
  return total;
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
