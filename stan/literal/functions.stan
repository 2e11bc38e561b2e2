#include functions/common.stan

#include functions/survival.stan

#include functions/interval.stan

#include functions/entry.stan

/** The Cholesky factor of diag(s) D diag(s), from the cosines of D's hyperspherical angles. */
matrix residual_factor(vector s, vector cosines) {
  int Q = rows(s);
  matrix[Q, Q] L = rep_matrix(0, Q, Q);
  int m = 0;
  for (k in 1:Q) {
    L[k, k] = s[k];
    for (l in 1:(k - 1)) {
      m += 1;
      L[k, l] = L[k, k] * cosines[m];
      L[k, k] *= sqrt(1 - square(cosines[m]));
    }
  }
  return L;
}

/**
 * A subject's W (5), but for a frailty. The markers' terms are root * score, where row j of root is 0
 * before column first[j].
 */
vector predictors(matrix root, array[] int first, vector score, vector correlations, data vector Z) {
  vector[1 + rows(score) + rows(correlations) + rows(Z)] W;
  W[1] = 1;
  for (j in 1:rows(score)) {
    real term = root[j, j] * score[j];
    for (k in first[j]:(j - 1)) {
      term += root[j, k] * score[k];
    }
    W[1 + j] = term;
  }
  for (j in 1:rows(correlations)) {
    W[1 + rows(score) + j] = correlations[j];
  }
  for (c in 1:rows(Z)) {
    W[1 + rows(score) + rows(correlations) + c] = Z[c];
  }
  return W;
}

/** A subject's own coefficients of each column of B: beta + b. */
matrix own_curves(matrix beta, matrix sigma, vector W, array[] int effect_column, array[] int P) {
  matrix[rows(beta), cols(beta)] curves = beta;
  for (q in 1:size(P)) {
    for (p in 1:P[q]) {
      curves[q, p] += sigma[q, p] * W[effect_column[q] + p - 1];
    }
  }
  return curves;
}

/** A subject's e (2), by visit and marker. A censored value is its limit plus an excess. */
matrix residuals(matrix curves, vector excess, int first, int last, data array[] matrix B,
                 data array[] vector X, array[,] int status, array[,] int censored_at) {
  matrix[last - first + 1, rows(curves)] e;
  for (v in first:last) {
    for (q in 1:rows(curves)) {
      if (status[q, v] > 0) {
        real value = X[q, v];
        if (status[q, v] > 1) {
          value += excess[censored_at[q, v]];
        }
        for (k in 1:cols(curves)) {
          value -= curves[q, k] * B[q, v, k];
        }
        e[v - first + 1, q] = value;
      }
    }
  }
  return e;
}

/** The Cholesky factor of the correlation matrix of a marker's residuals at these times. */
matrix serial_factor(real share, real range, vector time) {
  matrix[rows(time), rows(time)] correlation = identity_matrix(rows(time));
  for (j in 1:rows(time)) {
    for (k in 1:(j - 1)) {
      correlation[j, k] = share * exp(-abs(time[j] - time[k]) / range);
      correlation[k, j] = correlation[j, k];
    }
  }
  return cholesky_decompose(correlation);
}

/**
 * A subject's e after the division and then L^-1, each over the marker's own visits. Adds both
 * Jacobians.
 */
matrix independent_lp(matrix e, int first, matrix tau, array[] int tau_marker,
                      array[] int variance_column, vector share, vector log_range,
                      data real median_gap, data vector time, data array[] vector U,
                      array[,] int status) {
  matrix[rows(e), cols(e)] result = e;
  for (q in 1:size(status)) {
    array[rows(e)] int own_status = segment(status[q], first, rows(e));
    int n = size(which(own_status, 1, 3));
    array[n] int seen = which(own_status, 1, 3);
    array[size(which(tau_marker, q, q))] int columns = variance_column[which(tau_marker, q, q)];
    vector[n] own;
    for (j in 1:n) {
      real log_sd = 0;
      for (k in 1:size(columns)) {
        log_sd += 0.5 * tau[q, k] * U[columns[k], first + seen[j] - 1];
      }
      own[j] = e[seen[j], q] / exp(log_sd);
      target += -log_sd;
    }
    if (rows(share) > 0 && n > 0) {
      vector[rows(e)] own_time = segment(time, first, rows(e));
      matrix[n, n] L = serial_factor(share[q], median_gap * exp(log_range[q]), pick(own_time, seen));
      own = mdivide_left_tri_low(L, own);
      for (j in 1:n) {
        target += -log(L[j, j]);
      }
    }
    for (j in 1:n) {
      result[seen[j], q] = own[j];
    }
  }
  return result;
}

/**
 * The log density (4) of a subject's e; L_S is the Cholesky factor of its residual covariance. A
 * missing value drops out of its visit's density.
 */
real visits_log_density(matrix e, matrix L_S, int first, array[,] int status) {
  int Q = rows(L_S);
  array[rows(e)] vector[Q] complete; // the visits that lack no marker share one call
  int n_complete = 0;
  array[Q] int measured; // at one visit
  vector[Q] values;
  real total = 0;
  for (j in 1:rows(e)) {
    int n = 0;
    for (q in 1:Q) {
      if (status[q, first + j - 1] > 0) {
        n += 1;
        measured[n] = q;
        values[n] = e[j, q];
      }
    }
    if (n == Q) {
      n_complete += 1;
      complete[n_complete] = values;
    } else {
      matrix[n, Q] own_rows = L_S[head(measured, n)];
      matrix[n, n] own_covariance = tcrossprod(own_rows);
      matrix[n, n] L_own = cholesky_decompose(own_covariance);
      vector[n] e_own = head(values, n);
      total += multi_normal_cholesky_lpdf({e_own} | zeros_vector(n), L_own);
    }
  }
  if (n_complete > 0) {
    total += multi_normal_cholesky_lpdf(head(complete, n_complete) | zeros_vector(Q), L_S);
  }
  return total;
}

/** Each marker's share of a flat vector as a row, padded with zeros. */
matrix padded(vector values, array[] int counts, int width) {
  matrix[size(counts), width] result = rep_matrix(0, size(counts), width);
  int n = 0;
  for (q in 1:size(counts)) {
    for (k in 1:counts[q]) {
      n += 1;
      result[q, k] = values[n];
    }
  }
  return result;
}

/** The Cholesky factor of the markers' terms' correlation matrix, where only each Omega fills it. */
matrix separate_factor(array[] matrix L_two, array[] matrix L_three, array[] int P) {
  matrix[sum(P) + size(P), sum(P) + size(P)] L = identity_matrix(sum(P) + size(P));
  array[3] int seen = {0, 0, 0};
  int before = 0;
  for (q in 1:size(P)) {
    seen[P[q]] += 1;
    for (p in 2:P[q]) {
      for (r in 1:p) {
        L[before + p, before + r] = P[q] == 2 ? L_two[seen[2], p, r] : L_three[seen[3], p, r];
      }
    }
    before += P[q] + 1;
  }
  return L;
}
