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
  #include literal/functions.stan
}
data {
  #include shared/data.stan

  #include shared/parts.stan

  #include priors/default-data.stan
}
transformed data {
  #include shared/sizes.stan

  #include shared/scaling.stan

  #include shared/entry.stan

  #include literal/setup.stan

  vector[size(without_event)] censoring_time = event_time[without_event];
  vector[size(without_event)] fixed_drift = zeros_vector(size(without_event)); // of variance 0
}
parameters {
  #include literal/population.stan

  vector<multiplier=0.1>[n_alpha] alpha_free; // log kappa, then each term of log y0
  vector<multiplier=0.1>[n_eta - F] delta_free;
  vector<lower=0>[F] delta_frailty; // the frailty's sign is not identified, so this fixes it

  #include literal/subjects.stan
}
transformed parameters {
  #include literal/markers.stan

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
  #include literal/priors.stan

  vector[n_censored] excess = past_limit .* reach;
  vector[N] y0;
  vector[N] zeta;
  for (i in 1:N) {
    #include literal/predictors.stan

    y0[i] = exp(dot_product(alpha, pick(W, alpha_column)));
    zeta[i] = dot_product(eta, pick(W, eta_column));

    matrix[Q, n_beta_max] mean_beta = beta;
    #include literal/visits.stan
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
