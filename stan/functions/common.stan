/** The indices of the codes that lie between low and high, both included. */
array[] int which(array[] int codes, int low, int high) {
  array[size(codes)] int found;
  int n = 0;
  for (i in 1:size(codes)) {
    if (codes[i] >= low && codes[i] <= high) {
      n += 1;
      found[n] = i;
    }
  }
  return head(found, n);
}

/** sqrt(1 + kappa^2), where kappa says how sharply timed the event is. */
real drift_scale(real log_kappa) {
  return sqrt(1 + exp(2 * log_kappa));
}

/**
 * The drift's coefficients from those of log y0, of which the first is log kappa, and from
 * delta, which is roughly each term's effect on log time.
 */
vector drift_coefficients(vector alpha, vector delta) {
  vector[rows(alpha)] eta;
  real s = drift_scale(alpha[1]);
  for (k in 1:rows(alpha)) {
    eta[k] = s * (k == 1 ? delta[k] - 1 : delta[k] - alpha[k]);
  }
  return eta;
}

/** The coefficients of W from those of W with its last columns centred and scaled. */
vector uncentre(vector coefficients, data vector centre, data vector scale) {
  vector[rows(coefficients)] result = coefficients;
  for (c in 1:rows(centre)) {
    int k = rows(coefficients) - rows(centre) + c;
    result[k] /= scale[c];
    result[1] -= result[k] * centre[c];
  }
  return result;
}
