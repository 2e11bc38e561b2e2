#include shared/marker-units.stan

vector[n_alpha] alpha = uncentre(alpha_std, alpha_column, before_Z, Z_mean, Z_sd);
alpha[1] += 0.5 * log(event_unit);
vector[n_eta] eta = uncentre(eta_std, eta_column, before_Z, Z_mean, Z_sd) / sqrt(event_unit);
if (F && delta[n_W] < 0) { // the frailty's sign is not identified
  alpha[n_alpha] *= -1;
  eta[n_eta] *= -1;
}
