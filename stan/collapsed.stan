// JointThReg: the joint model of biomarkers and a first-hitting time, in its collapsed form.
// The model is that of Yu, Wu, Hood, Karvonen-Gutierrez, Harlow and Elliott, arXiv 2503.24146.
//
// The posterior is that of the literal form (jthr stan --form literal), which is the one to read
// first. Here the random effects and the drift are integrated out, and all work is on vectors over
// the subjects. Start at the model block; the results are the generated quantities after it.
functions {
  #include collapsed/functions.stan
}
data {
  #include shared/data.stan

  #include shared/parts.stan

  #include priors/default-data.stan

  #include collapsed/data.stan

  int<lower=0> before_alpha; // log kappa, then each alpha
  int<lower=0> before_eta; // each delta
  // The columns of W that share the event's width with kappa, as split_width takes them.
  int<lower=0> n_hidden;
  array[n_hidden] int<lower=2> hidden_column;
}
transformed data {
  #include shared/sizes.stan

  #include shared/scaling.stan

  #include shared/entry.stan

  #include collapsed/basis.stan

  #include collapsed/groups.stan

  #include collapsed/coordinates.stan

  #include collapsed/coefficients.stan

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
  #include collapsed/markers.stan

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
  target += split_width_log_volume(sampled, alpha_at[1], hidden_at);
  if (F) {
    // This favours one of the frailty's two signs. Their weights add up to 1, so no result changes.
    target += log_inv_logit(10 * (alpha_std[n_W] + delta[n_W]));
  }
  #include collapsed/variances.stan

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
    #include collapsed/equations.stan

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
  #include collapsed/results.stan
}
