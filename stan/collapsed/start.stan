// 4. log y0 and the drift are now bivariate normal. With e standard normal, log y0 is its mean
//    + u e, and the drift is normal with its mean + k e and variance v.
vector[N] u = sqrt(-swept[cell(START, START)]);
if (E == 1 && start_loading[1] < 0) {
  u = -u; // or k would jump as the only loading crosses 0
}
vector[N] k = -swept[cell(DRIFT, START)] ./ u;
if (E > 1) {
  v = fmax(-swept[cell(DRIFT, DRIFT)] - square(k), 0);
}
vector[N] e = segment(latent, (Q + M) * N + 1, N);
if (size(with_event) > 0) {
  // An event can pin e down closely, so there the sampled number is shifted and scaled by a
  // second-order expansion about the y0 at which the event's density peaks.
  int n = size(with_event);
  vector[n] w = e[with_event];
  vector[n] own_mean = log_y0[with_event];
  vector[n] own_z = z[with_event];
  vector[n] own_u = u[with_event];
  vector[n] own_k = k[with_event];
  vector[n] own_v = v[with_event];
  vector[n] spread = fma(own_v, square(t_event), t_event);
  vector[n] rise = own_z .* t_event;
  vector[n] root = sqrt(square(rise) + 4 * spread);
  vector[n] peak = 0.5 * (root - rise);
  vector[n] lean = own_k .* t_event;
  vector[n] tilt = lean ./ peak;
  vector[n] turn = lean ./ root;
  vector[n] gain = own_u + turn;
  vector[n] stiffness = (square(peak) ./ spread + 1) .* gain;
  vector[n] scale = inv_sqrt(tilt .* turn + stiffness .* gain + 1);
  vector[n] pull = stiffness .* (log(peak) - own_mean) - tilt;
  w = scale .* fma(scale, pull, w);
  e[with_event] = w;
  target += sum(log(scale));
}
target += -0.5 * dot_self(e);
log_y0 = fma(u, e, log_y0);
z = fma(k, e, z);
