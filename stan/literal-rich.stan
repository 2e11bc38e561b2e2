// JointThReg: the joint model of biomarkers and a first-hitting time, in its literal form, with
// competing causes, time-varying covariates, interactions and sites.
// It extends the model of Yu, Wu, Hood, Karvonen-Gutierrez, Harlow and Elliott, arXiv 2503.24146, whose
// equations are these, for subject i, visit j and marker q:
//
//   (2) X_ijq = sum_k beta[q,k] B_ijqk + sum_p b_iqp t^(p-1) + e_ijq
//   (3) b_iq ~ N(0, diag(sigma_q) Omega_q diag(sigma_q))
//   (4) e_ij ~ N(0, diag(s_i) D_i diag(s_i))          log s_iq^2 ~ N(gamma[q], Psi[q]^2)
//   (5) log y0_i = alpha' W_i                         zeta_i = eta' W_i
//
// Here each cause c has its own Wiener process, with alpha[c] and eta[c]; given W they are independent.
// W may hold products. A site shifts each marker's mean, each log y0 and each drift. A process runs on
// the clock r(t), the integral of exp(pace[c] . x) over the time-varying covariates x.
// Sample with init=0.1: from Stan's default of 2, warm-up takes far longer to find the posterior.
functions {
  #include literal/functions.stan

  #include functions/rich.stan
}
data {
  #include shared/data.stan

  #include rich/data.stan

  #include priors/default-data.stan
}
transformed data {
  #include shared/sizes.stan

  #include shared/scaling.stan

  #include rich/setup.stan

  #include literal/setup.stan
}
parameters {
  #include literal/population.stan

  vector<multiplier=0.1>[sum(n_alpha)] alpha_free; // for each cause: log kappa, then each term of log y0
  vector<multiplier=0.1>[sum(n_eta) - F] delta_free;
  vector<lower=0>[F] delta_frailty; // the first cause's: the frailty's sign is not identified
  array[D] vector[H] pace_std;
  vector<lower=0>[S * (Q + 2 * D)] site_sd;
  matrix[S * (Q + 2 * D), n_sites] site_score;

  #include literal/subjects.stan
}
transformed parameters {
  #include literal/markers.stan

  // For each column of W. A term left out of log y0 has alpha = 0; out of the drift, delta = alpha.
  array[D] vector[n_W] alpha_std = rep_array(rep_vector(0, n_W), D);
  array[D] vector[n_W] delta;
  array[D] vector[n_W] eta_std;
  for (c in 1:D) {
    int before = sum(head(n_eta, c - 1)) - F * (c > 1);
    for (k in 1:n_alpha[c]) {
      alpha_std[c, alpha_column[c, k]] = alpha_free[sum(head(n_alpha, c - 1)) + k];
    }
    delta[c] = alpha_std[c];
    for (k in 1:n_eta[c]) {
      delta[c, eta_column[c, k]] = F && c == 1 && k == n_eta[c] ? delta_frailty[1] : delta_free[before + k];
    }
    eta_std[c] = drift_coefficients(alpha_std[c], delta[c]);
  }
  matrix[Q + 2 * D, max(1, n_sites)] shift = rep_matrix(0, Q + 2 * D, max(1, n_sites));
  for (g in 1:rows(site_sd)) {
    for (j in 1:n_sites) {
      shift[g, j] = site_sd[g] * site_score[g, j];
    }
  }

  #include rich/units.stan

  #include rich/sites.stan
}
model {
  #include priors/default-rich.stan

  #include literal/priors.stan

  for (c in 1:D) {
    pace_std[c] ~ normal(0, pace_sd);
  }
  site_sd ~ normal(0, site_scale);
  to_vector(site_score) ~ std_normal();

  vector[n_censored] excess = past_limit .* reach;
  for (i in 1:N) {
    #include literal/predictors.stan

    for (m in 1:n_modifiers) {
      W[before_Z + C - n_modifiers + m] *= W[modified_column[m]];
    }
    matrix[Q, n_beta_max] mean_beta = beta;
    for (q in 1:(S * Q)) {
      mean_beta[q, 1] += site_mean[q, site[i]];
    }
    #include literal/visits.stan

    // Each cause's process, with the unit-free running time as its clock.
    vector[D] y0;
    vector[D] zeta;
    for (c in 1:D) {
      real log_y0 = S ? site_y0[c, site[i]] : 0;
      zeta[c] = S ? site_drift[c, site[i]] : 0;
      for (k in 1:n_alpha[c]) {
        log_y0 += alpha[c, k] * W[alpha_column[c, k]];
      }
      for (k in 1:n_eta[c]) {
        zeta[c] += eta[c, k] * W[eta_column[c, k]];
      }
      y0[c] = exp(log_y0 - 0.5 * log_unit[c]);
      zeta[c] *= exp(0.5 * log_unit[c]);
    }
    real none = 0; // the drifts' variance
    if (D == 1 && at_risk[i] == 3) {
      target += log_between(
        running_time(pace_std[1], t_lower[i], first_stretch[i], first_stretch[i + 1], t_from, x_std)[1],
        running_time(pace_std[1], t_end[i], first_stretch[i], first_stretch[i + 1], t_from, x_std)[1],
        y0[1], zeta[1], none);
    } else if (at_risk[i] > 0) {
      // The own cause's density f(r) r' and the others' S(r), summed over an interval's times.
      vector[n_times[i]] terms = log(segment(at_weight, first_time[i], n_times[i]));
      for (j in 1:n_times[i]) {
        for (c in 1:D) {
          array[2] real r = running_time(pace_std[c], t_at[first_time[i] + j - 1], first_stretch[i],
                                         first_stretch[i + 1], t_from, x_std);
          terms[j] += event[i] && c == cause[i] ? log_hit(r[1], y0[c], zeta[c], none) + r[2]
                      : log_tail(r[1], y0[c], zeta[c], none, 1);
        }
      }
      target += log_sum_exp(terms);
    }
  }
  #include rich/entry.stan
}
generated quantities {
  #include shared/results.stan
}
