// Subject i's W.
term_score[i] ~ std_normal();
frailty[i] ~ std_normal();
vector[M] cosines;
for (m in 1:M) {
  cosines[m] = 2 * half_cosine[m, i] - 1;
}
vector[n_correlations] correlations;
for (j in 1:n_correlations) {
  int m = correlation_pair[j];
  correlations[j] = (cosines[m] - cosine_mean(a[m], b[m])) / cosine_sd(a[m], b[m]);
}
vector[n_W] W
  = append_row(predictors(root, first_related, term_score[i], correlations, covariates[i]),
               frailty[i]);
