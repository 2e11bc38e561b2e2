// The correlation matrix of the variabilities and then each marker's z is C C', with C lower triangular.
// It is the identity within a marker, so each Omega stays what its L made it. Without the joint
// covariance C is the identity.
//
// C is built one group of rows at a time: a variability, or a marker's z. The group's coordinates, row
// by row, are the asinh of a matrix X with a column for each earlier row. Its rows of C are those of
// [X I], made orthonormal by Gram-Schmidt.

matrix joint_factor(vector population, int before_Rho, array[] int P, int joint) {
  int Q = size(P);
  matrix[Q + sum(P), Q + sum(P)] C = identity_matrix(Q + sum(P));
  int at = before_Rho;
  int earlier = 0;
  for (g in 1:(joint * 2 * Q)) {
    int last = earlier + (g <= Q ? 1 : P[g - Q]);
    for (i in (earlier + 1):last) {
      for (j in 1:earlier) {
        at += 1;
        C[i, j] = sinh(population[at]);
      }
      for (k in (earlier + 1):i) {
        real overlap = 0;
        for (j in 1:k) {
          overlap += C[i, j] * C[k, j];
        }
        for (j in 1:k) {
          C[i, j] = k < i ? C[i, j] - overlap * C[k, j] : C[i, j] / sqrt(overlap);
        }
      }
    }
    earlier = last;
  }
  return C;
}

/** What LKJ on the whole matrix has beyond each Omega's own, and the Jacobian to Rho; up to a constant. */
real joint_log_prior(vector population, int before_Rho, matrix C, array[] matrix L, matrix sigma,
                     array[] int P, data real omega_shape) {
  int Q = size(P);
  int at = before_Rho;
  int earlier = 0;
  real log_det = 0; // of C's rows so far
  real total = 0;
  for (g in 1:(2 * Q)) {
    int n = g <= Q ? 1 : P[g - Q];
    total += n * log_det; // from the group's rows of C to its correlations with the earlier rows
    for (p in 1:n) {
      real log_diagonal = log(C[earlier + p, earlier + p]);
      log_det += log_diagonal;
      total += (earlier + 2 * (n - p + 1)) * log_diagonal; // from X to those rows
      for (j in 1:earlier) {
        at += 1;
        total += log(cosh(population[at]));
      }
      if (g > Q) {
        total += (rows(C) - n) * log(L[g - Q, p, p] / sigma[g - Q, p]); // from z to W
      }
    }
    earlier += n;
  }
  return total + 2 * (omega_shape - 1) * log_det;
}

/** From the variabilities and the effects in the time basis to independent standard normals. */
matrix terms_whitener(matrix C, array[] matrix L, array[] int P, int joint) {
  matrix[rows(C), rows(C)] whitener = identity_matrix(rows(C));
  int before = size(P);
  for (q in 1:size(P)) {
    matrix[P[q], P[q]] L_inverse = lower_inverse(L[q], P[q]);
    for (p in 1:P[q]) {
      for (r in 1:p) {
        whitener[before + p, before + r] = L_inverse[p, r];
      }
    }
    before += P[q];
  }
  for (i in 1:(joint * rows(C))) {
    for (j in 1:i) {
      for (k in j:(i - 1)) {
        whitener[i, j] -= C[i, k] * whitener[k, j];
      }
      whitener[i, j] /= C[i, i];
    }
  }
  return whitener;
}

/** A cell of the precision that goes with a whitener. */
real precision_cell(matrix whitener, int j, int k) {
  real total = 0;
  for (i in max(j, k):rows(whitener)) {
    total += whitener[i, j] * whitener[i, k];
  }
  return total;
}

/** The matrix that turns independent standard normals into the markers' terms of W. */
matrix terms_root(matrix C, array[] matrix L, matrix sigma, data matrix powers, array[] int P) {
  int Q = size(P);
  matrix[rows(C), rows(C)] root = rep_matrix(0, rows(C), rows(C));
  int before = 0;
  for (q in 1:Q) {
    for (p in 1:P[q]) {
      for (j in 1:P[q]) {
        real weight = 0; // of z_j in the term
        for (i in max(p, j):P[q]) {
          weight += powers[i, p] * L[q, i, j] / sigma[q, p];
        }
        for (k in 1:(Q + before + j)) {
          root[before + q - 1 + p, k] += weight * C[Q + before + j, k];
        }
      }
    }
    before += P[q];
    for (k in 1:q) {
      root[before + q, k] = C[q, k];
    }
  }
  return root;
}
