/** The indices of the codes that lie between low and high, both included. */
array[] int which(array[] int codes, int low, int high) {
  array[size(codes)] int found;
  int n = 0;
  for (i in 1:size(codes)) {
    if (codes[i] >= low && codes[i] <= high) {
      n += 1;
      found[n] = i;
    }
  }
  return head(found, n);
}

/** x[at], evaluated at once: a function compiles afresh for each kind of expression that it is given. */
vector pick(vector x, array[] int at) {
  return x[at];
}

/** The median of the positive entries of x; otherwise if there are none. */
real positive_median(data vector x, data real otherwise) {
  vector[rows(x)] sorted = sort_desc(x);
  int n = 0;
  for (value in x) {
    n += value > 0;
  }
  return n == 0 ? otherwise : 0.5 * (sorted[(n + 1) %/% 2] + sorted[n %/% 2 + 1]);
}

/** sqrt(1 + kappa^2), where kappa says how sharply timed the event is. */
real drift_scale(real log_kappa) {
  return sqrt(1 + exp(2 * log_kappa));
}

/**
 * The drift's coefficients from those of log y0, of which the first is log kappa, and from
 * delta, which is roughly each term's effect on log time.
 */
vector drift_coefficients(vector alpha, vector delta) {
  vector[rows(alpha)] eta;
  real s = drift_scale(alpha[1]);
  for (k in 1:rows(alpha)) {
    eta[k] = s * (k == 1 ? delta[k] - 1 : delta[k] - alpha[k]);
  }
  return eta;
}

/** The mean of a cosine c, where (c + 1) / 2 is Beta(a, b). */
real cosine_mean(real a, real b) {
  return (a - b) / (a + b);
}

real cosine_sd(real a, real b) {
  return 2 * sqrt(a * b / (a + b + 1)) / (a + b);
}

/** Each marker's beta, from that for centred columns of U, which is the easier to sample. */
matrix uncentre_means(matrix centred, array[,] int U_at, data vector U_mean, data vector U_sd) {
  matrix[rows(centred), cols(centred)] beta = centred;
  for (q in 1:rows(centred)) {
    for (k in 2:cols(centred)) {
      if (U_at[q, k] > 0) {
        beta[q, 1] -= centred[q, k] * (U_mean[U_at[q, k]] / U_sd[U_at[q, k]]);
      }
    }
  }
  return beta;
}

/** Each marker's coefficients in the data's units, with a shift of the first. */
matrix marker_units(matrix coefficients, data vector shift, data vector X_sd, data matrix unit) {
  matrix[rows(coefficients), cols(coefficients)] result;
  for (q in 1:rows(coefficients)) {
    for (k in 1:cols(coefficients)) {
      result[q, k] = coefficients[q, k] * X_sd[q] / unit[q, k] + (k == 1) * shift[q];
    }
  }
  return result;
}

/** Each marker's tau in the data's units, as a row. */
matrix tau_units(vector tau_std, array[] int counts, array[] int columns, data vector U_sd) {
  int width = max(append_array({0}, counts));
  matrix[size(counts), width] tau = rep_matrix(0, size(counts), width);
  int n = 0;
  for (q in 1:size(counts)) {
    for (k in 1:counts[q]) {
      n += 1;
      tau[q, k] = tau_std[n] / U_sd[columns[n]];
    }
  }
  return tau;
}

/** Each gamma in the data's units, and with its variance covariates at 0 in place of their means. */
vector gamma_units(vector gamma_std, data vector shift, vector tau_std, array[] int tau_marker,
                   array[] int columns, data vector U_mean, data vector U_sd) {
  vector[rows(shift)] gamma = gamma_std + shift;
  for (n in 1:rows(tau_std)) {
    gamma[tau_marker[n]] -= tau_std[n] * (U_mean[columns[n]] / U_sd[columns[n]]);
  }
  return gamma;
}

/** A block of the correlation matrix root root', which has n rows after the first before; padded. */
matrix correlation_block(matrix root, int before, int n, int width) {
  matrix[width, width] result = identity_matrix(width);
  for (j in 1:n) {
    for (k in 1:(j - 1)) {
      for (i in 1:cols(root)) {
        result[j, k] += root[before + j, i] * root[before + k, i];
      }
      result[k, j] = result[j, k];
    }
  }
  return result;
}

/** Some of the coefficients of W, from those of W with its covariates centred and scaled. */
vector uncentre(vector coefficients, array[] int columns, int before_Z, data vector Z_mean,
                data vector Z_sd) {
  vector[rows(coefficients)] result = coefficients;
  for (c in 1:rows(Z_mean)) {
    int k = before_Z + c;
    result[k] /= Z_sd[c];
    result[1] -= result[k] * Z_mean[c];
  }
  return pick(result, columns);
}
