// Step 3 where a visit's weight depends on the parameters, so that every visit is a row. Each marker
// has a column over the rows for each random effect, and one for its values less the population's mean.
// They are divided by the SD that the variance covariates give, and then filtered, after which the
// rows are independent.
//
// The serial coordinates are the logit of the share and the log of the range in median gaps. The data
// pin down not s^2 but the semivariance one such gap apart. So that is the variance which the subjects'
// coordinates and gamma's describe.

/** That semivariance over s^2. */
real semivariance(real logit_share, real log_range) {
  return inv_logit(-logit_share) - inv_logit(logit_share) * expm1(-exp(-log_range));
}

/** The priors of the serial coordinates and of tau, with the Jacobian of the uniform share. */
real residuals_log_prior(vector population, array[] int share_at, array[] int range_at,
                         array[] int tau_at, data real range_sd, data real tau_sd) {
  real total = 0;
  for (q in 1:size(share_at)) {
    total += population[share_at[q]] - 2 * log1p_exp(population[share_at[q]])
             - 0.5 * square(population[range_at[q]] / range_sd);
  }
  for (k in tau_at) {
    total -= 0.5 * square(population[k] / tau_sd);
  }
  return total;
}

/** Each marker's mean of log s^2, from its coordinate. */
vector mean_log_variances(vector population, array[] int gamma_at, array[] int share_at,
                          array[] int range_at) {
  vector[size(gamma_at)] gamma = pick(population, gamma_at);
  for (q in 1:size(share_at)) {
    gamma[q] -= log(semivariance(population[share_at[q]], population[range_at[q]]));
  }
  return gamma;
}

/**
 * Multiplies one marker's columns by L^-1, where L L' is the covariance over a subject's visits of an
 * Ornstein-Uhlenbeck process plus noise, in semivariances. That gives a scalar Kalman filter's
 * standardised innovations; a visit without the marker only lets time pass. Turn j filters every
 * subject's visit j. One more element at the end of the result is 2 log L's diagonal, by row.
 */
array[] vector filter(array[] vector columns, real logit_share, real log_range, data vector gap,
                      data vector measured, array[] int turn_row, array[] int turn_subject,
                      array[] int first_turn, int N) {
  int n_columns = size(columns);
  real unit = semivariance(logit_share, log_range);
  real wander = inv_logit(logit_share) / unit;
  real noise = inv_logit(-logit_share) / unit;
  vector[rows(gap)] log_carry = -exp(-log_range) * gap;
  array[n_columns + 1] vector[rows(gap)] result;
  // After each subject's visits so far: how much of the process's variance they explain, and its mean.
  vector[N] explained = rep_vector(0, N);
  array[n_columns] vector[N] state = rep_array(explained, n_columns);
  for (j in 1:(size(first_turn) - 1)) {
    int n = first_turn[j + 1] - first_turn[j];
    array[n] int at = segment(turn_row, first_turn[j], n);
    array[n] int who = segment(turn_subject, first_turn[j], n);
    vector[n] carry = exp(pick(log_carry, at));
    vector[n] kept = square(carry) .* pick(explained, who);
    vector[n] predicted = wander - kept;
    vector[n] total = predicted + noise;
    vector[n] weight = inv_sqrt(total) .* pick(measured, at);
    vector[n] gain = predicted .* weight;
    explained[who] = fma(gain, gain, kept);
    result[n_columns + 1, at] = log(total);
    for (c in 1:n_columns) {
      vector[n] expected = carry .* pick(state[c], who);
      vector[n] innovation = (pick(columns[c], at) - expected) .* weight;
      state[c, who] = fma(gain, innovation, expected);
      result[c, at] = innovation;
    }
  }
  return result;
}

/**
 * All markers' columns, marker by marker. One more element at the end is each row's log Jacobian, of
 * the division and the filter.
 */
array[] vector weighted_columns(array[] vector residuals, vector population, array[] int P,
                                array[] int tau_at, array[] int tau_marker, array[] int tau_basis,
                                array[] int share_at, array[] int range_at, data matrix row_terms,
                                data vector row_gap, data array[] vector row_measured,
                                array[] int turn_row, array[] int turn_subject, array[] int first_turn,
                                int N) {
  int R = rows(row_terms);
  array[sum(P) + size(P) + 1] vector[R] result;
  vector[R] log_change = rep_vector(0, R);
  int before = 0;
  for (q in 1:size(P)) {
    array[P[q] + 1] vector[R] own;
    for (p in 1:P[q]) {
      own[p] = row_terms[:, p];
    }
    own[P[q] + 1] = residuals[q];
    if (size(which(tau_marker, q, q)) > 0) {
      vector[cols(row_terms)] minus_half_tau = rep_vector(0, cols(row_terms));
      for (k in which(tau_marker, q, q)) {
        minus_half_tau[tau_basis[k]] -= 0.5 * population[tau_at[k]];
      }
      vector[R] log_scale = row_terms * minus_half_tau;
      vector[R] scale = exp(log_scale);
      log_change += log_scale .* row_measured[q];
      for (c in 1:size(own)) {
        own[c] .*= scale;
      }
    }
    if (size(share_at) > 0) {
      array[P[q] + 2] vector[R] filtered
        = filter(own, population[share_at[q]], population[range_at[q]], row_gap, row_measured[q],
                 turn_row, turn_subject, first_turn, N);
      vector[R] log_scale = -0.5 * filtered[P[q] + 2];
      log_change += log_scale .* row_measured[q];
      own = head(filtered, P[q] + 1);
    }
    for (c in 1:size(own)) {
      result[before + c] = own[c];
    }
    before += size(own);
  }
  result[before + 1] = log_change;
  return result;
}

/** What the markers add to step 4's Lambda, h and sum of squares, from the weighted columns. */
array[] vector visit_equations(array[] vector precision, array[] vector columns, array[] int P,
                               array[] int first_row, array[] int first_group) {
  int E = sum(P);
  int G = rows(precision[1]);
  // Each column's marker, and its row of the equations: all residuals share the last.
  array[E + size(P)] int marker;
  array[E + size(P)] int place;
  int n = 0;
  for (q in 1:size(P)) {
    for (p in 1:(P[q] + 1)) {
      n += 1;
      marker[n] = q;
      place[n] = p <= P[q] ? n - q + 1 : E + 1;
    }
  }
  array[triangle(E + 1)] vector[size(first_group) - 1] cells;
  array[size(cells)] int begun = rep_array(0, size(cells));
  for (i in 1:n) {
    for (j in 1:i) {
      int c = cell(place[i], place[j]);
      vector[rows(columns[1])] product = columns[i] .* columns[j];
      vector[G] term = precision[cell(marker[i], marker[j])] .* run_sums(product, first_row);
      if (i != j && place[i] == place[j]) {
        term = 2 * term;
      }
      if (begun[c]) {
        cells[c] += subject_sums(term, first_group);
      } else {
        cells[c] = subject_sums(term, first_group);
      }
      begun[c] = 1;
    }
  }
  return cells;
}
