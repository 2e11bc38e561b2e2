// JointThReg: the joint model of biomarkers and a first-hitting time, in its collapsed form, with
// competing causes, time-varying covariates, interactions and sites.
// The model extends that of Yu, Wu, Hood, Karvonen-Gutierrez, Harlow and Elliott, arXiv 2503.24146.
//
// The posterior is that of the literal form (jthr stan --form literal), which is the one to read
// first. With one cause the random effects and the drift are integrated out. With several, each
// subject's random effects are sampled, whitened by what the markers and the event say of them.
functions {
  #include collapsed/functions.stan

  #include functions/rich.stan

  #include functions/race.stan
}
data {
  #include shared/data.stan

  #include rich/data.stan

  #include priors/default-data.stan

  #include collapsed/data.stan

  array[Q] int<lower=0> before_site_sd_mean; // its log, as for the other SDs of sites
  array[Q] int<lower=0> before_site_mean; // each shift over about its posterior SD
  array[D] int<lower=0> before_alpha; // log kappa, then each alpha
  array[D] int<lower=0> before_eta; // each delta
  array[D] int<lower=0> before_pace;
  array[D] int<lower=0> before_site_sd_y0;
  array[D] int<lower=0> before_site_y0;
  array[D] int<lower=0> before_site_sd_drift;
  array[D] int<lower=0> before_site_drift;
  // Cause by cause, the columns of W that share the event's width with kappa, as split_width takes them.
  array[D] int<lower=0> n_hidden;
  array[sum(n_hidden)] int<lower=2> hidden_column;
}
transformed data {
  #include shared/sizes.stan

  #include shared/scaling.stan

  #include rich/setup.stan

  #include collapsed/basis.stan

  #include collapsed/groups.stan

  #include collapsed/coordinates.stan

  int E = sum(P);
  array[Q + 2 * D] int before_sd
    = append_array(before_site_sd_mean, append_array(before_site_sd_y0, before_site_sd_drift));
  array[Q + 2 * D] int before_shift
    = append_array(before_site_mean, append_array(before_site_y0, before_site_drift));
  // By cause and column of W. A term left out of a part points at the 0 that follows the coordinates.
  array[D, n_W] int alpha_at = rep_array(n_population + 1, D, n_W);
  array[D, n_W] int delta_at = alpha_at;
  array[D, n_W] int hidden_at = alpha_at;
  // A part's coefficients of a marker's random effects are whitened only if it has them all.
  array[D, Q] int has_start;
  array[D, Q] int has_drift;
  array[Q] int whole_start = rep_array(0, Q); // how many causes do
  array[Q] int whole_drift = whole_start;
  array[E + F] int effect_at = rep_array(n_W, E + F); // each random effect's column of W, the frailty last
  for (c in 1:D) {
    for (k in 1:n_alpha[c]) {
      alpha_at[c, alpha_column[c, k]] = before_alpha[c] + k;
    }
    for (k in 1:n_eta[c]) {
      delta_at[c, eta_column[c, k]] = before_eta[c] + k;
    }
    for (j in 1:n_hidden[c]) {
      hidden_at[c, j] = delta_at[c, hidden_column[sum(head(n_hidden, c - 1)) + j]];
    }
    for (q in 1:Q) {
      has_start[c, q] = sum(segment(in_y0[c], effect_column[q], P[q])) == P[q];
      has_drift[c, q] = sum(segment(in_drift[c], effect_column[q], P[q])) == P[q];
      whole_start[q] += has_start[c, q];
      whole_drift[q] += has_drift[c, q];
      for (k in effect_column[q]:(variability_column[q] - 1)) {
        effect_at[k - q] = k;
      }
    }
  }
  array[sum(in_y0[1, effect_at])] int start_effects = which(in_y0[1, effect_at], 1, 1);
  int n_scores = D > 1 ? E + F : size(start_effects) > 0;
}
parameters {
  vector[n_population] raw;
  // N numbers for each log variance, then N for each logit, then N for each of a subject's scores.
  vector[N * (Q + M + n_scores)] latent;
  vector[n_censored] past_limit;
}
transformed parameters {
  vector[n_population + 1] sampled = append_row(location + factor * raw, 0);
  vector[n_population + 1] population = sampled;
  for (c in 1:D) {
    population = split_width(population, alpha_at[c, 1], delta_at[c, 1], head(hidden_at[c], n_hidden[c]));
  }
  #include collapsed/markers.stan

  array[D] vector[n_W] alpha_std;
  array[D] vector[n_W] delta;
  array[D] vector[n_W] eta_std;
  array[D] vector[H] pace_std;
  for (c in 1:D) {
    alpha_std[c] = unwhiten(pick(population, alpha_at[c]), L, sigma_std, powers_inverse, P, has_start[c]);
    delta[c] = unwhiten(pick(population, delta_at[c]), L, sigma_std, powers_inverse, P, has_drift[c]);
    for (k in which(in_drift[c], 0, 0)) {
      delta[c, k] = alpha_std[c, k]; // so that eta is 0
    }
    eta_std[c] = drift_coefficients(alpha_std[c], delta[c]);
    for (h in 1:H) {
      pace_std[c, h] = population[before_pace[c] + h];
    }
  }
  vector[S * (Q + 2 * D)] site_sd;
  matrix[Q + 2 * D, max(1, n_sites)] shift = rep_matrix(0, Q + 2 * D, max(1, n_sites));
  for (g in 1:rows(site_sd)) {
    site_sd[g] = exp(population[before_sd[g] + 1]);
    for (j in 1:n_sites) {
      shift[g, j] = population[before_shift[g] + j] * inv_sqrt(inv_square(site_sd[g]) + site_size[j]);
    }
  }
}
model {
  // The priors are on transformed parameters, so each has its Jacobian here.
  #include priors/default-rich-collapsed.stan

  for (c in 1:D) {
    target += split_width_log_volume(sampled, alpha_at[c, 1], head(hidden_at[c], n_hidden[c]));
    target += -0.5 * dot_self(pace_std[c]) / square(pace_sd);
  }
  for (g in 1:rows(site_sd)) {
    target += log(site_sd[g]) - 0.5 * square(site_sd[g] / site_scale);
    for (j in 1:n_sites) {
      target += -0.5 * (square(shift[g, j] / site_sd[g]) + log1p(site_size[j] * square(site_sd[g])));
    }
  }
  if (F) {
    // This favours one of the frailty's two signs. Their weights add up to 1, so no result changes.
    target += log_inv_logit(10 * (alpha_std[1, n_W] + delta[1, n_W]));
  }
  #include collapsed/variances.stan

  // The random effects' equations. The loadings' rows are not used, as each subject has its own.
  array[triangle(E + 3)] vector[N] cells = rep_array(rep_vector(0, N), triangle(E + 3));
  // From a regression's coefficients of W to its loadings. A last effect that nothing loads on keeps every size above 0.
  matrix[E + F + 1, n_W] to_loadings = rep_matrix(0, E + F + 1, n_W);
  if (F) {
    to_loadings[E + 1, n_W] = 1;
  }
  if (Q > 0) {
    #include collapsed/equations.stan

    for (q in 1:Q) {
      int first = effect_column[q] - q;
      for (j in 1:P[q]) {
        for (p in 1:j) {
          to_loadings[first + j - 1, effect_column[q] + p - 1] = powers[j, p] / sigma_std[q, p];
        }
      }
      if (S) { // a site's shift leaves the residuals as the same change in the random intercept would
        vector[N] own;
        for (i in 1:N) {
          own[i] = shift[q, site[i]];
        }
        from_markers[cell(E + 1, E + 1)]
          += own .* (own .* from_markers[cell(first, first)] - 2 * from_markers[cell(E + 1, first)]);
        for (j in 1:E) {
          from_markers[cell(E + 1, j)] -= own .* from_markers[cell(j, first)];
        }
      }
    }
    matrix[n_terms, n_terms] whitener = terms_whitener(C_joint, L, P, joint);
    vector[E] no_loading = rep_vector(0, E);
    cells = normal_equations(from_markers, whitener, scores, no_loading, no_loading, P, joint);
    for (j in 1:n_terms) {
      target += N * log(whitener[j, j]);
    }
  }

  for (i in 1:N) {
    matrix[n_W, 2 * D] own
      = own_processes(alpha_std, eta_std, shift, site[i], Z_std[i], before_Z, modified_column);
    matrix[E + F + 1, E + F + 1] precision = identity_matrix(E + F + 1);
    matrix[E + F + 1, 2 * D + 1] border = append_col(to_loadings * own, rep_vector(0, E + F + 1));
    for (j in 1:E) {
      border[j, 2 * D + 1] = cells[cell(E + 1, j), i];
      for (k in 1:E) {
        precision[j, k] = cells[cell(j, k), i];
      }
    }
    matrix[E + F + 1, E + F + 1] lower_factor = cholesky_decompose(precision);
    matrix[E + F + 1, 2 * D + 1] G_own = mdivide_left_tri_low(lower_factor, border);
    vector[E + F + 1] g = G_own[:, 2 * D + 1];
    target += -0.5 * (cells[cell(E + 1, E + 1), i] - dot_self(g)) - sum(log(diagonal(lower_factor)));

    vector[2 * D] m;
    for (f in 1:(2 * D)) {
      m[f] = own[1, f] + dot_product(G_own[:, f], g);
      for (q in 1:Q) {
        m[f] += own[variability_column[q], f] * scores[q, i];
      }
      for (j in 1:n_correlations) {
        int pair = correlation_pair[j];
        real cosine = tanh(0.5 * (centre[Q + pair] + spread[Q + pair] * scores[Q + pair, i]));
        m[f] += own[before_correlations + j, f] * (cosine - cosine_mean(a[pair], b[pair]))
                / cosine_sd(a[pair], b[pair]);
      }
    }
    vector[E + F + 1] epsilon = rep_vector(0, E + F + 1);
    for (j in 1:n_scores) {
      epsilon[j] = latent[(Q + M + j - 1) * N + i];
    }

    if (D == 1) {
      array[2] real clock = running_time(pace_std[1], t_end[i], first_stretch[i], first_stretch[i + 1], t_from, x_std);
      vector[2] r;
      r[1] = clock[1];
      r[2] = running_time(pace_std[1], t_lower[i], first_stretch[i], first_stretch[i + 1], t_from, x_std)[1];
      int sign = size(start_effects) == 1 && border[start_effects[1], 1] < 0 ? -1 : 1;
      target += one_process(m, G_own, epsilon[1], sign, r, at_risk[i], F, t_end[i], t_lower[i]);
      target += (at_risk[i] == 2) * clock[2];
    } else {
      target += -0.5 * dot_self(epsilon);
      vector[n_times[i]] terms = rep_vector(0, n_times[i]);
      for (j in 1:(at_risk[i] > 0 ? n_times[i] : 0)) {
        int at = first_time[i] + j - 1;
        vector[D] r;
        for (c in 1:D) {
          array[2] real clock = running_time(pace_std[c], t_at[at], first_stretch[i], first_stretch[i + 1], t_from, x_std);
          r[c] = clock[1];
          terms[j] += (event[i] && c == cause[i]) * clock[2];
        }
        terms[j] += log(at_weight[at]) + race(m, G_own, epsilon, r, cause[i], at_risk[i], F, t_at[at]);
      }
      target += log_sum_exp(terms);
    }
  }
  matrix[n_terms, n_terms] root = terms_root(C_joint, L, sigma_std, powers, P);
  #include rich/entry.stan
}
generated quantities {
  #include rich/units.stan

  #include rich/sites.stan

  #include collapsed/results.stan
}
