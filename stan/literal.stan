// JointThReg: the joint model of biomarkers and a first-hitting time, in its literal form.
// The model is that of Yu, Wu, Hood, Karvonen-Gutierrez, Harlow and Elliott, arXiv 2503.24146.
//
// For subject i, visit j and marker q, with the paper's equation numbers:
//
//   (2) X_ijq = sum_k beta[q,k] B_ijqk + sum_p b_iqp t^(p-1) + e_ijq
//   (3) b_iq ~ N(0, diag(sigma_q) Omega_q diag(sigma_q))
//   (4) e_ij ~ N(0, diag(s_i) D_i diag(s_i))          log s_iq^2 ~ N(gamma[q], Psi[q]^2)
//   (5) log y0_i = alpha' W_i                         zeta_i = eta' W_i
//
// B is the marker's powers of time, from t^0, and then its further columns.
// Three options each remove an assumption:
//
//   joint         b_iqp / sigma[q,p] and (log s_iq^2 - gamma[q]) / Psi[q], of all markers, are jointly
//                 normal with one correlation matrix, Rho.
//   K_variance    e_ijq is first divided by exp(sum_k tau[q,k] U_ijk / 2).
//   serial        Two of a marker's e, d apart, have correlation serial_share * exp(-d / serial_range).
//                 With L the Cholesky factor of that matrix, L^-1 e then takes the place of e in (4).
//
// The event is the first time that a Wiener process with start y0, drift zeta and variance 1
// reaches 0 (1). Every random effect is sampled, so this form is easy to change and slow to mix; the
// collapsed form (jthr stan --form collapsed) has the same posterior. Sample with init=0.1: from
// Stan's default of 2, warm-up takes far longer to find the posterior.
functions {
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
}
data {
  #include shared/data.stan

  #include priors/default-data.stan
}
transformed data {
  #include shared/sizes.stan

  #include shared/scaling.stan

  #include shared/entry.stan

  int n_two = joint ? 0 : size(which(P, 2, 2)); // markers with an Omega of two rows to themselves
  int n_three = joint ? 0 : size(which(P, 3, 3));
  array[n_terms] int first_related = rep_array(1, n_terms); // the first term that each correlates with
  for (q in 1:(joint ? 0 : Q)) {
    for (p in 1:P[q]) {
      first_related[effect_column[q] + p - 2] = effect_column[q] - 1;
    }
    first_related[variability_column[q] - 1] = variability_column[q] - 1;
  }
  array[N] vector[C] covariates;
  for (i in 1:N) {
    for (c in 1:C) {
      covariates[i, c] = Z[c, i];
    }
  }
  array[Q] matrix[V, n_beta_max] B;
  for (q in 1:Q) {
    for (k in 1:n_beta_max) {
      for (v in 1:V) {
        B[q, v, k] = U_at[q, k] > 0 ? U[U_at[q, k], v] : (k <= K[q] ? time[v] ^ (k - 1) : 0.0);
      }
    }
  }
  array[Q, V] int censored_at = rep_array(0, Q, V);
  vector[n_censored] reach; // the marker's SD, negative below a limit
  {
    int c = 0;
    for (v in 1:V) {
      for (q in 1:Q) {
        if (status[q, v] > 1) {
          c += 1;
          censored_at[q, v] = c;
          reach[c] = status[q, v] == 2 ? -X_sd[q] : X_sd[q];
        }
      }
    }
  }
  vector[size(without_event)] censoring_time = event_time[without_event];
  vector[size(without_event)] fixed_drift = zeros_vector(size(without_event)); // of variance 0
}
parameters {
  // All on the unit-free scale, so that initial values near 0 suit data in any units.
  vector[sum(n_beta)] beta_free;
  vector<lower=0>[sum(P)] sigma_free;
  array[n_two] cholesky_factor_corr[2] L_two; // Omega of the markers with two random effects
  array[n_three] cholesky_factor_corr[3] L_three;
  array[joint] cholesky_factor_corr[n_terms] L_joint; // in place of those: Rho, of all the terms
  vector[Q] gamma_std;
  vector<lower=0>[Q] Psi;
  vector<lower=0, upper=1>[n_serial] serial_share; // uniform
  vector[n_serial] log_range; // in median gaps between visits
  vector[sum(K_variance)] tau_std;
  vector<lower=0>[M] a;
  vector<lower=0>[M] b;
  vector<multiplier=0.1>[n_alpha] alpha_free; // log kappa, then each term of log y0
  vector<multiplier=0.1>[n_eta - F] delta_free;
  vector<lower=0>[F] delta_frailty; // the frailty's sign is not identified, so this fixes it

  array[N] vector[n_terms] term_score; // the random effects and the variabilities, whitened
  array[N] vector[F] frailty;
  array[M] vector<lower=0, upper=1>[N] half_cosine; // (c + 1) / 2
  vector<lower=0>[n_censored] past_limit; // in SDs of the marker; by visit and then marker
}
transformed parameters {
  matrix[Q, n_beta_max] beta_std
    = uncentre_means(padded(beta_free, n_beta, n_beta_max), U_at, U_mean, U_sd);
  matrix[Q, P_max] sigma_std = padded(sigma_free, P, P_max);
  matrix[n_terms, n_terms] root = joint ? L_joint[1] : separate_factor(L_two, L_three, P);
  // For each column of W. A term left out of log y0 has alpha = 0; out of the drift, delta = alpha.
  vector[n_W] alpha_std = rep_vector(0, n_W);
  alpha_std[alpha_column] = alpha_free;
  vector[n_W] delta = alpha_std;
  delta[eta_column] = append_row(delta_free, delta_frailty);
  vector[n_W] eta_std = drift_coefficients(alpha_std, delta);

  #include shared/units.stan
}
model {
  // The priors: (3) and (4), and those of the event's coefficients.
  #include priors/default.stan
  for (L in L_two) {
    L ~ lkj_corr_cholesky(omega_shape);
  }
  for (L in L_three) {
    L ~ lkj_corr_cholesky(omega_shape);
  }
  for (L in L_joint) {
    L ~ lkj_corr_cholesky(omega_shape);
  }
  Psi ~ cauchy(0, psi_scale);
  log_range ~ normal(0, serial_range_sd);
  tau_std ~ normal(0, tau_sd);
  a ~ exponential(correlation_rate);
  b ~ exponential(correlation_rate);
  for (m in 1:M) {
    half_cosine[m] ~ beta(a[m], b[m]);
  }

  vector[n_censored] excess = past_limit .* reach;
  vector[N] y0;
  vector[N] zeta;
  for (i in 1:N) {
    term_score[i] ~ std_normal();
    frailty[i] ~ std_normal();
    vector[M] cosines;
    for (m in 1:M) {
      cosines[m] = 2 * half_cosine[m, i] - 1;
    }
    vector[n_correlations] correlations;
    for (j in 1:n_correlations) {
      int m = correlation_pair[j];
      correlations[j] = (cosines[m] - cosine_mean(a[m], b[m])) / cosine_sd(a[m], b[m]);
    }
    vector[n_W] W
      = append_row(predictors(root, first_related, term_score[i], correlations, covariates[i]),
                   frailty[i]);
    y0[i] = exp(dot_product(alpha, pick(W, alpha_column)));
    zeta[i] = dot_product(eta, pick(W, eta_column));

    if (n_visits[i] > 0) {
      matrix[n_visits[i], Q] e
        = residuals(own_curves(beta, sigma, W, effect_column, P), excess, first_visit[i],
                    first_visit[i + 1] - 1, B, X, status, censored_at);
      if (serial || n_tau > 0) {
        e = independent_lp(e, first_visit[i], tau, tau_marker, variance_column, serial_share,
                           log_range, median_gap, time, U, status);
      }
      vector[Q] s = exp(0.5 * (gamma + Psi .* pick(W, variability_column)));
      target += visits_log_density(e, residual_factor(s, cosines), first_visit[i], status);
    }
  }

  // The event: its density (1) where its time is known, S where it was not seen, and otherwise the
  // chance of its interval.
  for (i in with_event) {
    real t = event_time[i];
    target += log(y0[i]) - 0.5 * log(2 * pi() * t ^ 3) - square(y0[i] + zeta[i] * t) / (2 * t);
  }
  if (size(without_event) > 0) {
    target += log_survival(censoring_time, pick(y0, without_event), pick(zeta, without_event),
                           fixed_drift);
  }
  for (i in with_interval) {
    target += log_between(event_lower[i], event_time[i], y0[i], zeta[i], 0.0);
  }

  // A late entrant is in the cohort only for having been event-free at entry.
  if (n_late > 0) {
    target += -entry_log_probability(alpha_std, eta_std, root, F, t_entry, late_known, known_column,
                                     node, node_weight);
  }
}
generated quantities {
  #include shared/results.stan
}
