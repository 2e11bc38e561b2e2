// JointThReg: the joint model of biomarkers and a first-hitting time, in its collapsed form.
// The model is that of Yu, Wu, Hood, Karvonen-Gutierrez, Harlow and Elliott, arXiv 2503.24146.
//
// The posterior is that of the literal form (jthr stan --form literal), which is the one to read
// first. Here the random effects and the drift are integrated out, and all work is on vectors over
// the subjects. Start at the model block; the results are the generated quantities after it.
functions {
  #include functions/common.stan

  #include functions/interval.stan

  #include functions/entry.stan

  #include functions/batched.stan

  #include functions/population.stan

  #include functions/joint.stan

  #include functions/coefficients.stan

  #include functions/variances.stan

  #include functions/residuals.stan

  #include functions/visits.stan

  #include functions/effects.stan

  #include functions/event.stan
}
data {
  #include shared/data.stan

  #include priors/default-data.stan

  // The rest only places and scales what is sampled. Poor values slow the sampler, and leave the
  // posterior as it is.
  int<lower=2> n_population;
  // How many of the population's coordinates come before each family's, by marker if it has one.
  array[Q] int<lower=0> before_beta; // the mean in the basis
  array[Q] int<lower=0> before_sigma; // the log SDs of the random effects in the basis
  array[Q] int<lower=0> before_Omega; // the atanh of their partial correlations
  array[Q] int<lower=0> before_gamma;
  array[Q] int<lower=0> before_Psi; // its log, as for a and b
  array[Q] int<lower=0> before_serial_share; // its logit
  array[Q] int<lower=0> before_serial_range; // its log, in median gaps
  array[Q] int<lower=0> before_tau;
  int<lower=0> before_a;
  int<lower=0> before_b;
  int<lower=0> before_Rho; // as joint_factor reads them
  int<lower=0> before_alpha; // log kappa, then each alpha
  int<lower=0> before_eta; // each delta
  // The columns of W that share the event's width with kappa, as split_width takes them.
  int<lower=0> n_hidden;
  array[n_hidden] int<lower=2> hidden_column;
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

  #include shared/entry.stan

  #include collapsed/basis.stan

  #include collapsed/groups.stan

  #include collapsed/coordinates.stan

  vector[N] t = event_time / event_unit;
  vector[size(with_event)] t_event = t[with_event];
  vector[size(without_event)] t_censored = t[without_event];
  vector[N] t_lower = event_lower / event_unit;
  // Events of both kinds, as step 5 places them.
  array[size(with_event) + size(with_interval)] int any_event = which(at_risk, 2, 3);
  vector[size(any_event)] t_middle = midpoint[any_event] / event_unit;
  vector[size(any_event)] blur;
  for (j in 1:size(any_event)) {
    blur[j] = square(event_time[any_event[j]] / midpoint[any_event[j]] - 1) / 3;
  }
  // Step 5 places the censored subjects too, if there is a frailty.
  array[F * size(without_event)] int survivors = head(without_event, F * size(without_event));
  vector[size(survivors)] t_survived = t[survivors];
  vector[size(survivors)] no_blur = zeros_vector(size(survivors));
}
parameters {
  vector[n_population] raw;
  // N numbers for each log variance, then N for each logit, then N for log y0 if it has a random effect.
  vector[N * (Q + M) + n_start_scores] latent;
  vector[n_censored] past_limit;
}
transformed parameters {
  vector[n_population + 1] sampled = append_row(location + factor * raw, 0);
  vector[n_population + 1] population = split_width(sampled, alpha_at[1], delta_at[1], hidden_at);
  matrix[n_basis, Q] curves = mean_curves(population, before_beta, n_beta, U_at, K_max, J);
  array[Q] matrix[P_max, P_max] L = effects_factors(population, before_sigma, before_Omega, P, P_max);
  matrix[Q, n_beta_max] beta_std
    = uncentre_means(in_powers(curves, powers, U_at, n_beta_max), U_at, U_mean, U_sd);
  matrix[Q, P_max] sigma_std = effects_sds(L, powers, P, P_max);
  vector[Q] gamma_std = mean_log_variances(population, gamma_at, share_at, range_at);
  vector[size(tau_at)] tau_std = pick(population, tau_at);
  vector[n_W] alpha_std
    = unwhiten(pick(population, alpha_at), L, sigma_std, powers_inverse, P, whole_start);
  vector[n_W] delta
    = unwhiten(pick(population, delta_at), L, sigma_std, powers_inverse, P, whole_drift);
  for (k in not_in_drift) {
    delta[k] = alpha_std[k]; // so that eta is 0
  }
  vector[n_W] eta_std = drift_coefficients(alpha_std, delta);
}
model {
  // The priors are on transformed parameters, so each has its Jacobian here.
  #include priors/default-collapsed.stan
  target += effects_log_prior(population, before_sigma, before_Omega, L, sigma_std, P, whole_start,
                              whole_drift, omega_shape);
  target += residuals_log_prior(population, share_at, range_at, tau_at, serial_range_sd, tau_sd);
  matrix[n_terms, n_terms] C_joint = joint_factor(population, before_Rho, P, joint);
  if (joint) {
    target += joint_log_prior(population, before_Rho, C_joint, L, sigma_std, P, omega_shape);
  }
  target += split_width_log_volume(sampled, alpha_at[1], hidden_at);
  if (F) {
    // This favours one of the frailty's two signs. Their weights add up to 1, so no result changes.
    target += log_inv_logit(10 * (alpha_std[n_W] + delta[n_W]));
  }
  vector[Q + M] centre; // of each marker's log variances, then of each pair's logits
  vector[Q + M] spread;
  for (q in 1:Q) {
    centre[q] = population[gamma_at[q]];
    spread[q] = exp(population[Psi_at[q]]);
    target += cauchy_lupdf(spread[q] | 0, psi_scale) + population[Psi_at[q]]; // Psi
  }
  vector[M] a = exp(pick(population, a_at));
  vector[M] b = exp(pick(population, b_at));
  for (m in 1:M) {
    centre[Q + m] = log(a[m] / b[m]);
    spread[Q + m] = sqrt(1 / a[m] + 1 / b[m]);
    target += -correlation_rate * (a[m] + b[m]) + log(a[m] * b[m]); // a and b are exponential
  }

  array[Q + M] vector[N] scores;
  if (Q > 0) {
    scores = scores_lp(latent, centre, spread, hint_estimate, hint_precision);
  }
  // log y0, and the drift's mean and variance; so far without the random effects.
  array[3] vector[N] hit;
  hit[1] = predictor(alpha_std, known, known_column, scores, variability_column);
  hit[2] = predictor(eta_std, known, known_column, scores, variability_column);
  real zero = 0;
  hit[3] = rep_vector(zero, N);
  if (n_correlations > 0) {
    hit[1] += correlation_part(alpha_std, before_correlations, correlation_pair, scores, centre, spread,
                               a, b);
    hit[2] += correlation_part(eta_std, before_correlations, correlation_pair, scores, centre, spread,
                               a, b);
  }

  int E = sum(P);
  array[3] vector[N] given = rep_array(hit[3], 3); // the moments that step 5 takes
  vector[E + F] all_loadings = rep_vector(alpha_std[n_W], E + F);
  if (Q > 0) {
    array[triangle(Q)] vector[G] precision
      = precision_lp(scores, centre, spread, a, b, subject, measured, group_size);
    vector[n_censored + 1] excess = excess_lp(past_limit, reach);
    array[Q] vector[R] r;
    if (R > 0) {
      r = row_residuals(curves, excess, by_visit ? 1.0 : 0.5, row_terms, row_censored);
    }
    array[triangle(E + 1)] vector[N] from_markers;
    if (by_visit) {
      array[n_terms + 1] vector[R] columns
        = weighted_columns(r, population, P, tau_at, tau_marker, tau_basis, share_at, range_at,
                           row_terms, row_gap, row_measured, turn_row, turn_subject, first_turn, N);
      target += sum(columns[n_terms + 1]);
      from_markers = visit_equations(precision, columns, P, first_row, first_group);
    } else {
      array[triangle(Q) + Q * P_max] vector[G] sums = residual_sums(curves, P_max, products);
      if (R > 0) {
        sums = add_excess(sums, excess, r, P_max, row_terms, row_censored, first_row);
      }
      from_markers = group_equations(precision, sums, P, products, first_group);
    }

    vector[E] start_loading
      = loadings(pick(population, alpha_at), alpha_std, L, sigma_std, powers, P, whole_start);
    vector[E] drift_loading
      = drift_scale(alpha_std[1])
        * (loadings(pick(population, delta_at), delta, L, sigma_std, powers, P, whole_drift)
           - start_loading);
    matrix[n_terms, n_terms] whitener = terms_whitener(C_joint, L, P, joint);
    array[triangle(E + 3) + 1] vector[N] swept
      = sweep(normal_equations(from_markers, whitener, scores, start_loading, drift_loading, P, joint),
              E + 3, E, 0);
    target += markers_log_likelihood(swept, whitener, E);
    hit[1] -= swept[cell(E + 2, E + 1)];
    hit[2] -= swept[cell(E + 3, E + 1)];
    given[1] = -swept[cell(E + 2, E + 2)];
    given[2] = -swept[cell(E + 3, E + 2)];
    given[3] = -swept[cell(E + 3, E + 3)];
    all_loadings[1:E] = start_loading;
  }
  if (F) {
    given[1] += square(alpha_std[n_W]);
    given[2] += alpha_std[n_W] * eta_std[n_W];
    given[3] += square(eta_std[n_W]);
  }
  if (Q + F > 0) {
    vector[n_start_scores] w;
    if (n_start_scores > 0) {
      w = segment(latent, (Q + M) * N + 1, N);
    }
    hit = start_lp(w, hit[1], hit[2], given, all_loadings, start_effects, any_event, t_middle, blur,
                   survivors, t_survived, no_blur);
  }
  target += event_log_likelihood(hit[1], hit[2], hit[3], with_event, t_event, without_event,
                                 t_censored);
  if (size(with_interval) > 0) {
    target += interval_log_likelihood(hit, with_interval, t_lower, t);
  }
  if (n_late > 0) {
    target += -entry_log_probability(alpha_std, eta_std, terms_root(C_joint, L, sigma_std, powers, P), F,
                                     t_entry, late_known, known_column, node, node_weight);
  }
}
generated quantities {
  #include shared/units.stan
  matrix[n_terms, n_terms] root
    = terms_root(joint_factor(population, before_Rho, P, joint), L, sigma_std, powers, P);
  vector[n_serial] log_range = pick(population, range_at);
  #include shared/results.stan
  vector[n_serial] serial_share = inv_logit(pick(population, share_at));
  vector[Q] Psi = exp(pick(population, Psi_at));
  vector[M] a = exp(pick(population, a_at));
  vector[M] b = exp(pick(population, b_at));
}
