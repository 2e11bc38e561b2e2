for (L in L_two) {
  L ~ lkj_corr_cholesky(omega_shape);
}
for (L in L_three) {
  L ~ lkj_corr_cholesky(omega_shape);
}
for (L in L_joint) {
  L ~ lkj_corr_cholesky(omega_shape);
}
Psi ~ cauchy(0, psi_scale);
log_range ~ normal(0, serial_range_sd);
tau_std ~ normal(0, tau_sd);
a ~ exponential(correlation_rate);
b ~ exponential(correlation_rate);
for (m in 1:M) {
  half_cosine[m] ~ beta(a[m], b[m]);
}
