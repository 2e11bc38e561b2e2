matrix[n_terms, n_terms] root
  = terms_root(joint_factor(population, before_Rho, P, joint), L, sigma_std, powers, P);
vector[n_serial] log_range = pick(population, range_at);
#include shared/results.stan
vector[n_serial] serial_share = inv_logit(pick(population, share_at));
vector[Q] Psi = exp(pick(population, Psi_at));
vector[M] a = exp(pick(population, a_at));
vector[M] b = exp(pick(population, b_at));
