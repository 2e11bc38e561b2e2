// JointThReg: the joint model of biomarkers and a first-hitting time, in its collapsed form.
// The model is that of Yu, Wu, Hood, Karvonen-Gutierrez, Harlow and Elliott, arXiv 2503.24146.
//
// The posterior is that of the literal form (jthr stan --form literal), which is the one to read
// first. Here the random effects and the drift are integrated out, and all work is on vectors over
// the subjects. The results are the generated quantities at the end.
functions {
  #include functions/common.stan

  #include functions/survival.stan

  #include functions/batched.stan

  #include functions/effects.stan
}
data {
  #include shared/data.stan

  #include priors/default-data.stan

  // The rest only places and scales what is sampled. Poor values slow the sampler, and leave the
  // posterior as it is.
  int<lower=2> n_population;
  vector[n_population] location;
  matrix[n_population, n_population] factor;
  // A normal approximation to each subject's own likelihood of each log variance, then each logit.
  array[triangle(Q)] vector[N] hint_estimate;
  array[triangle(Q)] vector<lower=0>[N] hint_precision;
  // For each censored value, by visit and then marker: the signed scale of its way past the limit.
  int<lower=0> n_reach;
  vector[n_reach] reach;
}
transformed data {
  #include shared/sizes.stan

  #include shared/scaling.stan

  #include collapsed/basis.stan

  #include collapsed/groups.stan

  vector[N] t = event_time / event_unit;
  vector[size(with_event)] t_event = t[with_event];
  vector[size(without_event)] t_censored = t[without_event];
  // The columns of W that are known: the 1 and the covariates.
  matrix[N, 1 + C] known = rep_matrix(1, N, 1 + C);
  array[1 + C] int known_column = rep_array(1, 1 + C);
  for (c in 1:C) {
    known[:, 1 + c] = (Z[c] - Z_mean[c]) / Z_sd[c];
    known_column[1 + c] = n_W - C + c;
  }

  int E = sum(P); // random effects of all markers together
  array[Q] int before; // how many of them belong to earlier markers
  for (q in 1:Q) {
    before[q] = effect_column[q] - 1 - q;
  }
}
parameters {
  vector[n_population] raw;
  // N numbers for each log variance, then N for each logit, then N for log y0.
  vector[Q > 0 ? N * (Q + M + 1) : 0] latent;
  vector[n_censored] past_limit;
}
transformed parameters {
  matrix[K_max, Q] mean_curve = rep_matrix(0, K_max, Q); // in the time basis
  array[Q] vector[triangle(P_max)] covariance_coordinates;
  vector[Q] gamma_std;
  vector[Q] log_Psi;
  vector[M] log_a;
  vector[M] log_b;
  matrix[Q, K_max] beta_std = rep_matrix(0, Q, K_max);
  matrix[Q, P_max] sigma_std = rep_matrix(0, Q, P_max);
  // For each column of W. A term left out of log y0 has alpha = 0; out of the drift, delta = alpha.
  vector[n_W] alpha_std = rep_vector(0, n_W);
  vector[n_W] delta;
  vector[n_W] eta_std;
  // What each random effect in the time basis adds to log y0, and to the drift.
  vector[E] start_loading;
  vector[E] drift_loading;
  {
    vector[n_population] population = location + factor * raw;
    int at = 0;
    for (q in 1:Q) {
      for (j in 1:K[q]) {
        mean_curve[j, q] = population[at + j];
        for (k in 1:j) {
          beta_std[q, k] += powers[j, k] * mean_curve[j, q];
        }
      }
      at += K[q];
      for (j in 1:triangle(P_max)) {
        covariance_coordinates[q, j] = j <= triangle(P[q]) ? population[at + j] : 0.0;
      }
      at += triangle(P[q]) + 2;
      gamma_std[q] = population[at - 1];
      log_Psi[q] = population[at];
    }
    for (m in 1:M) {
      log_a[m] = population[at + m];
      log_b[m] = population[at + M + m];
    }
    for (k in 1:n_alpha) {
      alpha_std[alpha_column[k]] = population[at + 2 * M + k];
    }
    delta = alpha_std;
    for (k in 1:n_eta) {
      delta[eta_column[k]] = population[at + 2 * M + n_alpha + k];
    }
  }
  // A marker's effects in the time basis are L z, with z standard normal, and in powers of time
  // powers' L z. What was just read for them are the coefficients of z, which stay small when Omega
  // nears 1; they now become the coefficients of W.
  for (q in 1:Q) {
    matrix[P[q], P[q]] L = effects_factor(covariance_coordinates[q], P[q]);
    matrix[P[q], P[q]] L_inverse = lower_inverse(L, P[q]);
    vector[P[q]] alpha_loading = rep_vector(0, P[q]);
    vector[P[q]] delta_loading = rep_vector(0, P[q]);
    for (p in 1:P[q]) {
      for (j in p:P[q]) {
        alpha_loading[p] += L_inverse[j, p] * alpha_std[effect_column[q] + j - 1];
        delta_loading[p] += L_inverse[j, p] * delta[effect_column[q] + j - 1];
      }
    }
    for (p in 1:P[q]) {
      int k = effect_column[q] + p - 1;
      sigma_std[q, p] = sqrt(effects_covariance(L, powers, p, p));
      alpha_std[k] = 0;
      delta[k] = 0;
      for (j in 1:p) {
        alpha_std[k] += sigma_std[q, p] * powers_inverse[p, j] * alpha_loading[j];
        delta[k] += sigma_std[q, p] * powers_inverse[p, j] * delta_loading[j];
      }
      start_loading[before[q] + p] = alpha_loading[p];
      drift_loading[before[q] + p] = drift_scale(alpha_std[1]) * (delta_loading[p] - alpha_loading[p]);
    }
  }
  eta_std = drift_coefficients(alpha_std, delta);
}
model {
  // The priors are on transformed parameters, so their Jacobians follow them.
  #include priors/default-collapsed.stan

  for (q in 1:Q) {
    matrix[P[q], P[q]] L = effects_factor(covariance_coordinates[q], P[q]);
    real log_det_L = 0;
    real log_sigmas = 0;
    for (p in 1:P[q]) {
      log_det_L += log(L[p, p]);
      log_sigmas += log(sigma_std[q, p]);
    }
    // Half of log det Omega, up to a constant.
    real log_volume = log_det_L - log_sigmas;
    target += 2 * (omega_shape - 1) * log_volume; // Omega ~ lkj_corr(omega_shape)
    target += cauchy_lupdf(exp(log_Psi[q]) | 0, psi_scale) + log_Psi[q];
    // The Jacobians to sigma and Omega, and from the coefficients of z to alpha and delta.
    target += effects_log_stretch(covariance_coordinates[q], P[q]) - P[q] * log_sigmas;
    target += -2 * log_volume;
    target += -N * log_det_L; // of the random effects' normal density
  }
  for (m in 1:M) {
    // a, b ~ exponential(correlation_rate)
    target += log_a[m] + log_b[m] - correlation_rate * (exp(log_a[m]) + exp(log_b[m]));
  }

  // log y0, and the drift's mean and variance. The markers' terms are added below.
  vector[1 + C] known_alpha = alpha_std[known_column];
  vector[1 + C] known_eta = eta_std[known_column];
  vector[N] log_y0 = known * known_alpha;
  vector[N] z = known * known_eta;
  vector[N] v = rep_vector(0, N);

  if (Q > 0) {
    #include collapsed/variances.stan

    #include collapsed/residuals.stan

    #include collapsed/integrate.stan

    #include collapsed/start.stan
  }

  // 5. The event, with the drift integrated out. An event at t has the density
  //    y0 / sqrt(2 pi t^2 spread) exp(-(y0 + z t)^2 / (2 spread)), where spread = t + v t^2.
  if (size(with_event) > 0) {
    int n = size(with_event);
    vector[n] log_start = log_y0[with_event];
    vector[n] drift = z[with_event];
    vector[n] drift_variance = v[with_event];
    vector[n] spread = fma(drift_variance, square(t_event), t_event);
    vector[n] gap = exp(log_start) + drift .* t_event;
    target += sum(log_start) - 0.5 * (sum(log(spread)) + dot_product(gap, gap ./ spread));
  }
  if (size(without_event) > 0) {
    int n = size(without_event);
    vector[n] log_start = log_y0[without_event];
    vector[n] drift = z[without_event];
    vector[n] drift_variance = v[without_event];
    target += log_survival(t_censored, exp(log_start), drift, drift_variance);
  }
}
generated quantities {
  #include shared/units.stan
  array[n_Omega] matrix[P_max, P_max] Omega = rep_array(identity_matrix(P_max), n_Omega);
  for (q in 1:n_Omega) {
    matrix[P[q], P[q]] L = effects_factor(covariance_coordinates[q], P[q]);
    for (p in 1:P[q]) {
      for (r in 1:(p - 1)) {
        Omega[q, p, r] = effects_covariance(L, powers, p, r) / (sigma_std[q, p] * sigma_std[q, r]);
        Omega[q, r, p] = Omega[q, p, r];
      }
    }
  }
  vector[Q] Psi = exp(log_Psi);
  vector[M] a = exp(log_a);
  vector[M] b = exp(log_b);
}
