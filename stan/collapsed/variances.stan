// 1. Each subject's log variances and logits. Each is placed by the normal posterior that its hint
//    and the population would give, so the sampled number is near standard normal.
array[Q] vector[G] inverse_sd; // 0 where the group has not measured the marker
array[M] vector[N] logits;
for (j in 1:(Q + M)) {
  int m = j - Q;
  real centre = m < 1 ? gamma_std[j] : log_a[m] - log_b[m];
  real spread = m < 1 ? exp(log_Psi[j]) : sqrt(exp(-log_a[m]) + exp(-log_b[m]));
  vector[N] own = segment(latent, (j - 1) * N + 1, N);
  vector[N] shrink = inv_sqrt(fma(hint_precision[j], square(spread), 1));
  vector[N] pull = fma(hint_precision[j], -spread * centre,
                       spread * (hint_precision[j] .* hint_estimate[j]));
  vector[N] score = shrink .* fma(shrink, pull, own);
  vector[N] value = fma(score, spread, centre);
  target += sum(log(shrink));
  if (m < 1) {
    // The score is the marker's variability in W, and is standard normal.
    vector[G] log_variance = value[subject];
    target += -0.5 * dot_self(score);
    log_y0 = fma(score, alpha_std[variability_column[j]], log_y0);
    z = fma(score, eta_std[variability_column[j]], z);
    inverse_sd[j] = exp(-0.5 * log_variance) .* measured[j];
    target += -0.5 * dot_product(log_variance, group_size .* measured[j]);
  } else {
    // inv_logit(value) ~ beta(a, b)
    real a = exp(log_a[m]);
    real b = exp(log_b[m]);
    target += a * sum(value) - (a + b) * sum(log1p_exp(value))
              + N * (log(spread) + lgamma(a + b) - lgamma(a) - lgamma(b));
    logits[m] = value;
  }
}

// Each group's residual precision: the inverse of the measured markers' own block of the
// covariance. A marker that was not measured is made uncorrelated first, and ends as zeros.
array[triangle(Q)] vector[G] precision;
{
  array[M] vector[N] D = correlations(logits, Q, N);
  for (q in 1:Q) {
    for (l in 1:(q - 1)) {
      vector[G] correlation = D[cell(q - 1, l), subject];
      precision[cell(q, l)] = correlation .* (measured[q] .* measured[l]);
    }
    precision[cell(q, q)] = rep_vector(1, G);
  }
  array[triangle(Q) + 1] vector[G] swept = sweep(precision, Q, Q, 1);
  target += -0.5 * dot_product(log(swept[size(swept)]), group_size);
  for (q in 1:Q) {
    vector[G] minus_inverse_sd = -inverse_sd[q];
    for (l in 1:q) {
      precision[cell(q, l)] = swept[cell(q, l)] .* minus_inverse_sd .* inverse_sd[l];
    }
  }
}
