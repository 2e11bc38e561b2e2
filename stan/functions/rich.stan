/**
 * One subject's running time r(t), the integral of exp(pace . x), and the log of its rate at t. Their
 * stretches are from first to before next. Only values from before t count.
 */
array[] real running_time(vector pace, data real t, int first, int next, data vector from,
                          data matrix x) {
  array[2] real clock = {first == next ? t : 0.0, 0.0};
  for (j in first:(next - 1)) {
    if (from[j] < t) {
      clock[2] = 0;
      for (h in 1:rows(pace)) {
        clock[2] += pace[h] * x[j, h];
      }
      clock[1] += exp(clock[2]) * ((j + 1 < next ? fmin(t, from[j + 1]) : t) - from[j]);
    }
  }
  return clock;
}

/** log f(t), equation (1), when the drift is normal with mean z and variance v. */
real log_hit(real t, real y0, real z, real v) {
  real spread = t * (1 + v * t);
  return log(y0 / t) - 0.5 * (log(2 * pi() * spread) + square(y0 + z * t) / spread);
}

/**
 * One subject's own coefficients of W: the site and the covariates have gone into the intercept, and
 * each modifier into the term that it multiplies.
 */
vector own_coefficients(vector coefficients, real shift, data vector Z, int before_Z,
                        array[] int modified_column) {
  vector[rows(coefficients)] own = coefficients;
  int known = rows(Z) - size(modified_column);
  own[1] += shift;
  for (c in 1:rows(Z)) {
    own[c <= known ? 1 : modified_column[c - known]] += coefficients[before_Z + c] * Z[c];
    own[before_Z + c] = 0;
  }
  return own;
}

/** For each cause in turn, a column with one subject's own coefficients of log y0, and one of the drift. */
matrix own_processes(array[] vector alpha, array[] vector eta, matrix shift, int site, data vector Z,
                     int before_Z, array[] int modified_column) {
  int D = size(alpha);
  int Q = rows(shift) - 2 * D;
  matrix[rows(alpha[1]), 2 * D] own;
  for (c in 1:D) {
    real start_shift = shift[Q + c, site];
    real drift_shift = drift_scale(alpha[c, 1]) * shift[Q + D + c, site];
    own[:, 2 * c - 1] = own_coefficients(alpha[c], start_shift, Z, before_Z, modified_column);
    own[:, 2 * c] = own_coefficients(eta[c], drift_shift, Z, before_Z, modified_column);
  }
  return own;
}

/**
 * A Gauss-Jacobi rule for a standardised cosine: a column of nodes and one of weights. Each node is the
 * root of an orthonormal polynomial, which Newton's method reaches from the right without passing it.
 */
matrix cosine_rule(real a, real b, int order) {
  matrix[order, 2] rule;
  vector[order] root;
  for (j in 1:order) {
    real x = j == 1 ? 1.0 : root[j - 1] - 1e-3 * cosine_sd(a, b);
    real squares;
    real change = 1;
    int steps = 0;
    while (abs(change) > 1e-13 && steps < 200) {
      array[2] real value = {0.0, 1.0};
      array[2] real slope = {0.0, 0.0};
      real link = 0;
      real found = 0;
      squares = 0;
      for (n in 0:(order - 1)) {
        real s = 2 * n + a + b;
        real gap = x - (n == 0 ? (a - b) / s : (a - b) * (a + b - 2) / (s * (s - 2)));
        real next = 2 / s * sqrt(n == 0 ? a * b / (s + 1)
                                 : (n + 1) * (n + a) * (n + b) * (n + a + b - 1) / (square(s) - 1));
        real next_slope = (value[2] + gap * slope[2] - link * slope[1]) / next;
        real next_value = (gap * value[2] - link * value[1]) / next;
        squares += square(value[2]);
        slope[1] = slope[2];
        slope[2] = next_slope;
        value[1] = value[2];
        value[2] = next_value;
        link = next;
      }
      for (k in 1:(j - 1)) {
        found += 1 / (x - root[k]); // divides out the roots that are known
      }
      change = value[2] / (slope[2] - value[2] * found);
      x -= change;
      steps += 1;
    }
    root[j] = x;
    rule[j, 1] = (x - cosine_mean(a, b)) / cosine_sd(a, b);
    rule[j, 2] = 1 / squares;
  }
  return rule;
}

/** S(t), where it need not be told from 0. */
real survival(real t, real log_y0, real z, real v) {
  real rate = sqrt(v + 1 / t);
  real y0 = exp(log_y0);
  real a = (y0 / t + z) / rate;
  real half_width = y0 * rate;
  return survival_at(a, half_width);
}

/**
 * The population's mean of the product of the causes' S, when each log y0 and drift is its mean plus a
 * column of G times independent standard normals. It is the product of the causes' own means, each a
 * sum over the nodes, times the ratio that fixed points give of the mean product to the means' product.
 */
real event_free(vector means, matrix G, vector t, data vector node, data vector weight,
                data matrix points) {
  int D = rows(t);
  real chance = 1;
  vector[rows(points)] joint = rep_vector(1, rows(points));
  for (c in 1:D) {
    vector[rows(G)] start = G[:, 2 * c - 1];
    vector[rows(G)] drift = G[:, 2 * c];
    real u = sqrt(dot_self(start) + 1e-30);
    real k = dot_product(start, drift) / u;
    real v = fmax(dot_self(drift) - square(k), 0);
    real own = 0;
    for (j in 1:rows(node)) {
      real log_y0 = means[2 * c - 1] + u * node[j];
      real z = means[2 * c] + k * node[j];
      own += weight[j] * survival(t[c], log_y0, z, v);
    }
    chance *= own;
    if (rows(points) > 0) {
      vector[rows(points)] log_y0 = means[2 * c - 1] + points * start;
      vector[rows(points)] z = means[2 * c] + points * drift;
      real none = 0;
      own = 1e-30;
      for (j in 1:rows(points)) {
        real S = survival(t[c], log_y0[j], z[j], none);
        joint[j] *= S;
        own += S / rows(points);
      }
      chance /= own;
    }
  }
  return rows(points) > 0 ? chance * (mean(joint) + 1e-30 ^ D) : chance;
}

/**
 * log P(T > entry) for a subject with these own processes, over the population's unseen terms. The
 * markers' terms are root times independent normals, and each correlation has its rule.
 */
real log_entry_chance(matrix own, matrix root, int F, array[] matrix rules, vector t, data vector node,
                      data vector weight, data matrix points) {
  int T = rows(root);
  int order = size(rules) > 0 ? rows(rules[1]) : 1;
  int combinations = 1;
  matrix[T + F, cols(own)] G = rep_matrix(0, T + F, cols(own));
  for (f in 1:cols(own)) {
    for (j in 1:T) {
      for (k in 1:T) {
        G[j, f] += own[1 + k, f] * root[k, j];
      }
    }
    if (F) {
      G[T + 1, f] = own[rows(own), f];
    }
  }
  for (j in 1:size(rules)) {
    combinations *= order;
  }
  real chance = 0;
  for (n in 0:(combinations - 1)) {
    vector[cols(own)] means;
    real share = 1;
    int rest = n;
    for (f in 1:cols(own)) {
      means[f] = own[1, f];
    }
    for (j in 1:size(rules)) {
      for (f in 1:cols(own)) {
        means[f] += own[1 + T + j, f] * rules[j, rest % order + 1, 1];
      }
      share *= rules[j, rest % order + 1, 2];
      rest = rest %/% order;
    }
    chance += share * event_free(means, G, t, node, weight, points);
  }
  // Dividing by a chance that has rounded to 0 would make this the posterior's highest point.
  if (!(chance > 0)) {
    reject("The chance of being event-free at entry is too small to compute with.");
  }
  return log(chance);
}
