// JointThReg: the joint model of biomarkers and a first-hitting time, in its literal form.
// The model is that of Yu, Wu, Hood, Karvonen-Gutierrez, Harlow and Elliott, arXiv 2503.24146.
//
// For subject i, visit j and marker q:
//
//   X_ijq = sum_k beta[q,k] t^(k-1) + sum_p b_iqp t^(p-1) + e_ijq
//   b_iq ~ N(0, diag(sigma_q) Omega_q diag(sigma_q))
//   e_ij ~ N(0, diag(s_i) D_i diag(s_i))          log s_iq^2 ~ N(gamma[q], Psi[q]^2)
//   log y0_i = alpha' W_i                         zeta_i = eta' W_i
//
// The event is the first time that a Wiener process with start y0, drift zeta and variance 1
// reaches 0. Every random effect is sampled, so this form is easy to change and slow to mix; the
// collapsed form (jthr stan --form collapsed) has the same posterior.
functions {
  #include functions/common.stan

  #include functions/survival.stan

  /** The Cholesky factor of a correlation matrix from the cosines of its hyperspherical angles. */
  matrix angles_factor(vector cosines, int Q) {
    matrix[Q, Q] L = rep_matrix(0, Q, Q);
    int m = 0;
    for (k in 1:Q) {
      L[k, k] = 1;
      for (l in 1:(k - 1)) {
        m += 1;
        L[k, l] = L[k, k] * cosines[m];
        L[k, k] *= sqrt(1 - square(cosines[m]));
      }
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

  array[Q] int rank_of; // the marker's number among those with as many random effects
  array[3] int n_with = {0, 0, 0};
  for (q in 1:Q) {
    n_with[P[q]] += 1;
    rank_of[q] = n_with[P[q]];
  }
  array[V] row_vector[K_max] time_powers;
  for (v in 1:V) {
    for (k in 1:K_max) {
      time_powers[v, k] = time[v] ^ (k - 1);
    }
  }
}
parameters {
  // All on the unit-free scale, so that Stan's default initial values suit data in any units.
  vector[sum(K)] beta_free;
  vector<lower=0>[sum(P)] sigma_free;
  array[n_with[2]] cholesky_factor_corr[2] L_two; // Omega of the markers with two random effects
  array[n_with[3]] cholesky_factor_corr[3] L_three;
  vector[Q] gamma_std;
  vector<lower=0>[Q] Psi;
  vector<lower=0>[M] a;
  vector<lower=0>[M] b;
  vector<multiplier=0.1>[n_alpha] alpha_free; // log kappa, then each term of log y0
  vector<multiplier=0.1>[n_eta] delta_free;

  array[N] vector[sum(P)] effect_score; // the random effects, whitened
  array[N] vector[Q] variability; // (log s^2 - gamma) / Psi
  array[M] vector<lower=0, upper=1>[N] half_cosine; // (c + 1) / 2
  vector<lower=0>[n_censored] past_limit; // in SDs of the marker; by visit and then marker
}
transformed parameters {
  matrix[Q, K_max] beta_std = rep_matrix(0, Q, K_max);
  matrix[Q, P_max] sigma_std = rep_matrix(0, Q, P_max);
  array[Q] matrix[P_max, P_max] L_Omega = rep_array(identity_matrix(P_max), Q);
  for (q in 1:Q) {
    for (k in 1:K[q]) {
      beta_std[q, k] = beta_free[sum(head(K, q - 1)) + k];
    }
    for (p in 1:P[q]) {
      sigma_std[q, p] = sigma_free[sum(head(P, q - 1)) + p];
    }
    if (P[q] == 2) {
      L_Omega[q, 1:2, 1:2] = L_two[rank_of[q]];
    } else if (P[q] == 3) {
      L_Omega[q] = L_three[rank_of[q]];
    }
  }
  // For each column of W. A term left out of log y0 has alpha = 0; out of the drift, delta = alpha.
  vector[n_W] alpha_std = rep_vector(0, n_W);
  alpha_std[alpha_column] = alpha_free;
  vector[n_W] delta = alpha_std;
  delta[eta_column] = delta_free;
  vector[n_W] eta_std = drift_coefficients(alpha_std, delta);

  #include shared/units.stan
}
model {
  #include priors/default.stan
  for (L in L_two) {
    L ~ lkj_corr_cholesky(omega_shape);
  }
  for (L in L_three) {
    L ~ lkj_corr_cholesky(omega_shape);
  }
  Psi ~ cauchy(0, psi_scale);
  a ~ exponential(correlation_rate);
  b ~ exponential(correlation_rate);
  for (m in 1:M) {
    half_cosine[m] ~ beta(a[m], b[m]);
  }

  vector[N] y0;
  vector[N] zeta;
  int v = 0; // counts visits
  int c = 0; // counts censored values
  for (i in 1:N) {
    effect_score[i] ~ std_normal();
    variability[i] ~ std_normal();

    // The subject's predictors W, its curves beta + b, and its residual SDs s.
    vector[n_W] W;
    matrix[Q, K_max] curve = beta;
    vector[Q] s;
    W[1] = 1;
    for (q in 1:Q) {
      int before = effect_column[q] - 1 - q;
      for (p in 1:P[q]) {
        real effect = 0; // b_iqp / sigma[q, p]
        for (r in 1:p) {
          effect += L_Omega[q, p, r] * effect_score[i, before + r];
        }
        W[effect_column[q] + p - 1] = effect;
        curve[q, p] += sigma[q, p] * effect;
      }
      W[variability_column[q]] = variability[i, q];
      s[q] = exp(0.5 * (gamma[q] + Psi[q] * variability[i, q]));
    }
    for (k in 1:C) {
      W[n_W - C + k] = Z[k, i];
    }
    y0[i] = exp(dot_product(alpha, W[alpha_column]));
    zeta[i] = dot_product(eta, W[eta_column]);

    // The markers. A censored value is a parameter beyond its limit. A missing one drops out of its
    // visit's normal density, and the visits that lack none share one call.
    if (n_visits[i] > 0) {
      vector[M] cosines = 2 * to_vector(half_cosine[:, i]) - 1;
      matrix[Q, Q] L_S = diag_pre_multiply(s, angles_factor(cosines, Q));
      array[n_visits[i]] vector[Q] complete;
      int n_complete = 0;
      for (j in 1:n_visits[i]) {
        v += 1;
        array[size(which(status[:, v], 1, 3))] int seen = which(status[:, v], 1, 3);
        vector[Q] e;
        for (q in seen) {
          e[q] = X[q, v] - dot_product(curve[q], time_powers[v]);
          if (status[q, v] > 1) {
            c += 1;
            e[q] += (status[q, v] == 2 ? -1 : 1) * X_sd[q] * past_limit[c];
          }
        }
        if (size(seen) == Q) {
          n_complete += 1;
          complete[n_complete] = e;
        } else {
          e[seen] ~ multi_normal(zeros_vector(size(seen)), tcrossprod(L_S[seen]));
        }
      }
      if (n_complete > 0) {
        head(complete, n_complete) ~ multi_normal_cholesky(zeros_vector(Q), L_S);
      }
    }
  }

  // The event: its density where it was seen, and S where it was not.
  for (i in with_event) {
    real t = event_time[i];
    target += log(y0[i]) - 0.5 * log(2 * pi() * t ^ 3) - square(y0[i] + zeta[i] * t) / (2 * t);
  }
  if (size(without_event) > 0) {
    target += log_survival(event_time[without_event], y0[without_event], zeta[without_event],
                           zeros_vector(size(without_event)));
  }
}
generated quantities {
  array[n_Omega] matrix[P_max, P_max] Omega;
  for (q in 1:n_Omega) {
    Omega[q] = multiply_lower_tri_self_transpose(L_Omega[q]);
  }
}
